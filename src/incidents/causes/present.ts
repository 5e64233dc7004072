import type { Cause } from "../../store/cause-record.ts";
import type { Member } from "../../store/incident-record.ts";
import { digest } from "../../text/ids.ts";
import { isFailing } from "../rules/standing.ts";

/** Changes whenever the member's health does, or what the appliance says of it. */
export function spellOf({ changedAt, severity, message }: Member): string {
  return digest([changedAt, severity, message]).slice(0, 8);
}

/** What explains the member as it is now. An earlier failure's cause does not. */
export function presentCause(member: Member): Cause | undefined {
  const last = member.causes?.at(-1);
  return last && isFailing(member) && last.spell === spellOf(member) ? last : undefined;
}
