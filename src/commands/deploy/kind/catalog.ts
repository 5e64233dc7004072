import type { AsmClient, FirmwareRepository } from "../../../asm/index.ts";
import { allOf } from "../../../operations/records/evidence.ts";
import { Refusal } from "../../../text/refusal.ts";
import { humanize } from "../../../text/words.ts";

/** The guide's statuses but `available`. A status that is missing or new is the appliance's to judge. */
const UNREADY = ["pending", "copying", "error"];

/** The catalog that a deploy names, as it is now. */
export async function chosenCatalog(client: AsmClient, id: string): Promise<FirmwareRepository> {
  const listing = await client.firmware.repositories();
  const [catalog] = allOf("catalogs", listing, (each) => each.id === id);
  const next = "`/asm catalog list` shows those that are available.";
  if (!catalog) throw new Refusal("not-found", `That catalog no longer exists. ${next}`);
  if (!UNREADY.includes(catalog.status)) return catalog;
  const cause = `The catalog ${catalog.name} is not ready: its status is ${humanize(catalog.status)}.`;
  throw new Refusal("invalid", `${cause} ${next}`);
}
