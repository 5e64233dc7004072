import type { AsmClient, Template } from "../../../asm/index.ts";
import { describeDevice } from "../../../deployments/components.ts";
import type { Proposal } from "../../../operations/kind.ts";
import { everyRow, requireWhole } from "../../../operations/records/evidence.ts";
import { matching } from "../../../text/matching.ts";
import { Refusal } from "../../../text/refusal.ts";
import { type Hardware, impactOf } from "../../devices/impact.ts";
import { applicableFields, currentValue, fieldsOf, type Values } from "../../templates/fields.ts";

const BUSY_STATES = ["deployed", "deploying", "updating"];

/** A pool yields only free servers, but the appliance is not known to check one that is named. */
export async function checkHandPicked(
  client: AsmClient,
  template: Template,
  values: Values,
): Promise<Pick<Proposal, "touches" | "locks" | "obstacle" | "sections"> & { takes: string[] }> {
  const picks = applicableFields(fieldsOf(template), values)
    .filter(({ parameter: { id, type } }) => type === "nodeselection" || id === "server_select")
    .flatMap((field) => currentValue(field, values).split(","))
    .map((pick) => pick.trim())
    .filter(Boolean);
  if (picks.length === 0) return { touches: [], locks: [], sections: [], takes: [] };
  const listing = await client.devices.list();
  const servers = picks.flatMap((pick): (Hardware & { state?: string })[] => {
    const known = matching(
      everyRow(listing),
      (each) => [each.id, each.serviceTag, each.name, each.ipAddress],
      pick,
    );
    if (known.length > 0) return known;
    requireWhole("devices", listing, `tell whether ${pick} is free`);
    return [{ id: pick, name: pick, serviceTag: pick, type: "server" }];
  });
  const twice = servers.find(
    ({ id }, index) => servers.findIndex((each) => each.id === id) < index,
  );
  if (twice) throw new Refusal("invalid", `${twice.name} is picked twice. Pick another server.`);
  const { touches, locks } = await impactOf(client, servers);
  const busy = servers.find(({ state = "" }) => BUSY_STATES.includes(state));
  const cause =
    touches.length > 0
      ? `A server that was picked is in use by ${touches.join(", ")}`
      : busy && `${busy.name} is not free: it is ${busy.state}`;
  return {
    touches,
    locks,
    takes: servers.map(({ id }) => id),
    obstacle: cause && `${cause}. Pick one of \`/asm devices --free\`.`,
    sections: [{ title: "Servers picked by hand", items: servers.map(describeDevice) }],
  };
}
