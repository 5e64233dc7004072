import type { Config } from "../../config/schema.ts";
import { type Finding, failed, ok, unchecked, warning } from "../finding.ts";
import { namedIn } from "./named.ts";

const UNREAD =
  "a post may appear twice after a lost reply, and a held change needs a fresh yes after a restart";

interface Scope {
  /** Completes "Without it, ...". */
  cost: string;
  /** Whether a set-up that names these users and groups is broken without it. */
  isNeeded(holders: string[]): boolean;
}

const always = (): boolean => true;
const never = (): boolean => false;

export const SCOPES: Readonly<Record<string, Scope>> = {
  commands: { cost: "there is no `/asm`", isNeeded: always },
  "chat:write": { cost: "no card or alert is posted", isNeeded: always },
  "users:read": {
    cost: "the vote or request of someone who has since been deactivated still counts, `everyone` gives nobody a role, and the bot knows no names or time zones",
    isNeeded: (holders) => holders.includes("everyone"),
  },
  "usergroups:read": {
    cost: "a user group gives nobody a role or a team",
    isNeeded: (holders) => holders.some((holder) => holder.startsWith("S")),
  },
  "files:write": { cost: "exports cannot be uploaded", isNeeded: never },
  "files:read": { cost: "a template cannot be imported", isNeeded: never },
  "channels:history": {
    cost: `in a public channel, ${UNREAD}`,
    isNeeded: never,
  },
  "groups:history": {
    cost: `in a private channel, ${UNREAD}`,
    isNeeded: never,
  },
  "im:write": { cost: "a direct message may appear twice after a lost reply", isNeeded: never },
  "im:history": {
    cost: "the bot hears no direct message, and its own may appear twice after a lost reply",
    isNeeded: never,
  },
  "app_mentions:read": {
    cost: "the bot does not hear a mention, so no command runs in a thread",
    isNeeded: never,
  },
  "channels:read": {
    cost: "on-call, approvers and owners who have not joined a public channel hear nothing from it",
    isNeeded: never,
  },
  "groups:read": {
    cost: "on-call, approvers and owners who have not joined a private channel hear nothing from it",
    isNeeded: never,
  },
};

const ADVICE = "Add it under OAuth & Permissions > Bot Token Scopes, and reinstall the app.";

export function checkScopes(granted: string[] | undefined, config: Config | undefined): Finding[] {
  if (!granted) {
    return [unchecked("Slack did not list the token's scopes. Compare them with manifest.yml.")];
  }
  const holders = config ? [...namedIn(config).keys()] : [];
  const present = Object.keys(SCOPES).filter((name) => granted.includes(name));
  const missing = Object.entries(SCOPES)
    .filter(([name]) => !granted.includes(name))
    .map(([name, { cost, isNeeded }]) => {
      const report = isNeeded(holders) ? failed : warning;
      return report(`The scope ${name} is missing. Without it, ${cost}.`, ADVICE);
    });
  return present.length > 0 ? [ok(`Scopes: ${present.join(", ")}.`), ...missing] : missing;
}
