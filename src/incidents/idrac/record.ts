import type { Appliance } from "../../config/appliances.ts";
import type { Services } from "../../operations/services.ts";
import type { Cause } from "../../store/cause-record.ts";
import { announce } from "../announce.ts";
import { withCause } from "./findings.ts";

/** Edits a cause into its incident's card. That alerts nobody. */
export function recordCause(
  services: Services,
  appliance: Appliance,
  place: { incident: string; member: string },
  cause: Cause,
): Promise<void> {
  return services.store.transaction(async (tx) => {
    const was = await tx.incidents.get(place.incident);
    if (!was || was.closedAt !== undefined) return;
    const members = was.members.map((each) =>
      each.id === place.member ? withCause(each, cause) : each,
    );
    const explained = { ...was, members };
    const incident = (await services.paging?.follow(tx, explained)) ?? explained;
    await tx.incidents.save(incident);
    await announce(services, tx, appliance, { incident, effects: [] });
  });
}
