import type { TimeZone } from "../../asm/index.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import type { Noun } from "../../chat/lists/noun.ts";
import { liveNoun } from "../../chat/lists/noun.ts";

/** "(UTC-06:00) Central Time (US & Canada)" also answers to "Central Time". */
function aliases({ name }: TimeZone): string[] {
  const [, offset = "", label = ""] = /^(?:\((.*?)\) *)?(.*)$/s.exec(name) ?? [];
  const places = label.replace(/ *\(.*\)$/, "").split(/, */);
  const unaccented = places.map((place) => place.normalize("NFD").replace(/\p{M}/gu, ""));
  return [offset, label, ...places, ...unaccented];
}

export const TIME_ZONES: Noun<TimeZone> = {
  ...liveNoun("timezone", (client) => client.timeZone.list()),
  aliases,
};

/** `Europe/Berlin` stands for its city. */
export function placeIn(typed: string): string {
  return /^[a-z]+\/(\w+)$/i.exec(typed)?.[1]?.replaceAll("_", " ") ?? typed;
}

export const listTimeZones = listCommand({
  noun: TIME_ZONES,
  group: "Administration",
  role: "admin",
  summary: "Lists the time zones that can be set",
  examples: ["timezones london"],
  row: ({ name }) => name,
});
