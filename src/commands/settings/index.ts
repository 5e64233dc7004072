import { isIP } from "node:net";
import type { TimeZone } from "../../asm/index.ts";
import { defineChange } from "../../chat/changes/define-change.ts";
import { defineSecretChange } from "../../chat/changes/secret-change.ts";
import { soleAppliance } from "../../chat/changes/target.ts";
import { option, positional, requiredText, shortText } from "../../chat/declare/arguments.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { findExactly } from "../../chat/lists/find.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import type { Noun } from "../../chat/lists/noun.ts";
import { liveNoun } from "../../chat/lists/noun.ts";
import { changeOf } from "../../operations/plan.ts";
import { hostNameProblem } from "../../text/host-name.ts";
import { Refusal } from "../../text/refusal.ts";
import { setNtp, setProxy, setTimeZone } from "./kinds.ts";
import { showSettings, testProxy } from "./reads.ts";

/** A name in DNS may hold an underscore, and end in a dot, though no machine's own name may. */
const isServer = (text: string): boolean =>
  (isIP(text) !== 0 && !/^[0.:]+$/.test(text)) ||
  !hostNameProblem(text.replaceAll("_", "x").replace(/\.$/, ""));
const unbracketed = (host: string): string => host.replace(/^\[(.*:.*)\]$/, "$1");
const hasZone = (host: string): boolean => isIP(host) === 6 && host.includes("%");
const ZONE_RULE = "An IPv6 address with a % holds on one machine only. Give a routed address.";
const isOff = (text: string): boolean => text.toLowerCase() === "off";

const timeZone = defineChange({
  name: "settings timezone",
  group: "Administration",
  summary: "Sets the appliance's time zone",
  kinds: [setTimeZone],
  args: { zone: positional("ZONE", "Its name, or one of its cities", requiredText) },
  examples: ["settings timezone Berlin", "settings timezone Central Time"],
  async change(services, call, { zone }) {
    const { appliance, item } = await findExactly(services, call, TIME_ZONES, placeIn(zone));
    return changeOf(setTimeZone, appliance, item);
  },
});

const ntpServers = requiredText
  .transform((text) => (isOff(text) ? [] : text.split(/[\s,]+/).map(unbracketed)))
  .refine((all) => !all.some(hasZone), ZONE_RULE)
  .refine(
    (all) => all.length <= 2 && all.every((server) => isServer(server) && !isOff(server)),
    "Give one or two host names or addresses (IPv4 or IPv6, with no port), or `off`.",
  )
  .refine(([first, second]) => !second || first !== second, "It takes one, or two that differ.");

const ntp = defineChange({
  name: "settings ntp",
  group: "Administration",
  summary: "Sets the appliance's time servers, or turns NTP off",
  kinds: [setNtp],
  args: { servers: positional("SERVERS|off", "One or two, the preferred first", ntpServers) },
  examples: ["settings ntp ntp1.example.com ntp2.example.com", "settings ntp off"],
  change: async (_, call, { servers: [preferredServer, secondaryServer] }) =>
    changeOf(setNtp, soleAppliance(call), { preferredServer, secondaryServer }),
});

const proxy = defineSecretChange({
  name: "settings proxy",
  group: "Administration",
  summary: "Sets the proxy that the appliance uses, or turns it off",
  kinds: [setProxy],
  args: {
    address: positional("HOST:PORT|off", "Where the proxy listens", requiredText),
    username: option("USER", "Left out, the proxy gets no login", shortText.optional()),
  },
  examples: ["settings proxy proxy.example.com:3128 --username asm", "settings proxy off"],
  async change(_, call, { address, username }) {
    // The address may have been typed with a password in it, which the audit trail must not keep.
    call.concerns({ target: "the proxy" });
    const input = isOff(address) ? { enabled: false } : { ...readProxy(address), username };
    if (!input.enabled && username) {
      throw new Refusal("usage", "A proxy that is off has no user. Leave out `--username`.");
    }
    return changeOf(setProxy, soleAppliance(call), input);
  },
  needs: ({ address, username }) => ({
    purpose: `Set the proxy to ${address}`,
    password: username ? { label: `Password of ${username}` } : undefined,
  }),
});

function readProxy(address: string): { enabled: true; server: string; port: number } {
  const [, host = "", digits] = /^(?:http:\/\/)?(.*):(\d+)\/?$/.exec(address) ?? [];
  const port = Number(digits);
  const server = unbracketed(host);
  if (hasZone(server)) throw new Refusal("usage", ZONE_RULE);
  // Without brackets, the end of an IPv6 address could be taken for the port.
  const isClear = server !== host || !host.includes(":");
  if (isClear && isServer(server) && port >= 1 && port <= 65_535) {
    return { enabled: true, server, port };
  }
  const rule = "Give the proxy as HOST:PORT or [IPv6]:PORT with no login in it, or say `off`.";
  throw new Refusal(
    "usage",
    `${rule} To try the one that is set, run \`/asm settings test-proxy\`.`,
  );
}

/** "(UTC-06:00) Central Time (US & Canada)" also answers to "Central Time". */
function aliases({ name }: TimeZone): string[] {
  const [, offset = "", label = ""] = /^(?:\((.*?)\) *)?(.*)$/s.exec(name) ?? [];
  const places = label.replace(/ *\(.*\)$/, "").split(/, */);
  const unaccented = places.map((place) => place.normalize("NFD").replace(/\p{M}/gu, ""));
  return [offset, label, ...places, ...unaccented];
}

const TIME_ZONES: Noun<TimeZone> = {
  ...liveNoun("timezone", (client) => client.timeZone.list()),
  lookUp: "never",
  aliases,
};

/** `Europe/Berlin` stands for its city. */
function placeIn(typed: string): string {
  return /^[a-z]+\/(\w+)$/i.exec(typed)?.[1]?.replaceAll("_", " ") ?? typed;
}

const listTimeZones = listCommand({
  noun: TIME_ZONES,
  group: "Administration",
  role: "admin",
  summary: "Lists the time zones that can be set",
  examples: ["timezones london"],
  row: ({ name }) => ({ "Time zone": name }),
});

export const settings: Feature = {
  commands: [showSettings, timeZone, ntp, proxy, testProxy, listTimeZones],
};
