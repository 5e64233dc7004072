import type { WhichTeam } from "../../access/teams.ts";
import { actions, type Button, type ButtonSpec, button } from "../../slack/blocks.ts";
import { Refusal } from "../../text/refusal.ts";
import { option, optionalText } from "../declare/arguments.ts";
import { refusalMessage } from "../dispatch/explain.ts";

const MOST_TEAMS = 20;

export const TEAM = option("NAME", "Which of your teams it is for, if several", optionalText);

/** The same refusal, with the ways on that take one click. */
export function withButtons(refusal: Refusal, buttons: Button[]): Refusal {
  const { text, blocks } = refusalMessage(refusal);
  const answer = { text, blocks: [...blocks, ...actions(buttons)] };
  return new Refusal(refusal.code, refusal.message, { answer });
}

/** Each carries the id, a space and its team's name. */
export function teamButtons({ teams }: WhichTeam, spec: ButtonSpec, id: string): Button[] {
  return teams
    .slice(0, MOST_TEAMS)
    .map((team) => button({ id: spec.id, label: team }, `${id} ${team}`));
}
