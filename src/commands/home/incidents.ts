import { DETAILS, incidentButtons, UNSILENCE } from "../../incidents/cards/buttons.ts";
import { byUrgency, incidentRow } from "../../incidents/cards/row.ts";
import type { Needs } from "../../operations/services.ts";
import { actions, type Block, button, section } from "../../slack/blocks.ts";
import { panel } from "./panel.ts";

export async function incidentsPanel(
  services: Needs<"appliances" | "config" | "now" | "store">,
  isOncall: boolean,
): Promise<Block[]> {
  return panel({
    title: "Open incidents",
    items: byUrgency(await services.store.incidents.open(services.appliances)),
    most: 8,
    empty: "No incident is open.",
    command: "alerts",
    async draw(incident) {
      const row = await incidentRow(services, incident);
      if (!isOncall) return [section(row, button(DETAILS, incident.id))];
      // With several silences one button could not say which it ends; the card has one for each.
      const [silence, ...others] = new Set(
        incident.members.flatMap((each) => each.silence?.id ?? []),
      );
      const undo = silence !== undefined && others.length === 0 && button(UNSILENCE, silence);
      return [section(row), ...actions([...incidentButtons(services.config, incident), undo])];
    },
  });
}
