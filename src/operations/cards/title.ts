import { type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { Plan } from "../../store/operation-record.ts";

// A plan's title is an order: "Tear down web1". That suits a heading, but not a sentence.

type Titled = Pick<Plan, "title">;

/** The first word, after any adverb. */
const VERB = /(?<=^(?:Forcibly )?)(?!Forcibly )\p{L}+/u;

const IRREGULAR = new Map([
  ["Cancel", { ing: "Cancelling", ed: "Cancelled" }],
  ["Forget", { ing: "Forgetting", ed: "Forgot" }],
  ["Give", { ing: "Giving", ed: "Gave" }],
  ["Map", { ing: "Mapping", ed: "Mapped" }],
  ["Set", { ing: "Setting", ed: "Set" }],
  ["Take", { ing: "Taking", ed: "Took" }],
  ["Tear", { ing: "Tearing", ed: "Tore" }],
]);

const uncapitalized = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

function formsOf(verb: string): { ing: string; ed: string } {
  const stem = verb.replace(/e$/, "");
  const ed = `${stem.replace(/(?<=[^aeiou])y$/, "i")}ed`;
  return IRREGULAR.get(verb) ?? { ing: `${stem}ing`, ed };
}

/** `Tearing down web1`, for the work. */
export function doing({ title }: Titled): Mrkdwn {
  return md`*${title.replace(VERB, (verb) => formsOf(verb).ing)}*`;
}

/** `Started tearing down web1`, a sentence by itself. */
export function started({ title }: Titled): Mrkdwn {
  return md`Started *${uncapitalized(title.replace(VERB, (verb) => formsOf(verb).ing))}*`;
}

/** `Tore down web1`, a sentence by itself. */
export function done({ title }: Titled): Mrkdwn {
  return md`*${title.replace(VERB, (verb) => formsOf(verb).ed)}*`;
}

/** `request to tear down web1`, for the asking. It follows "the" or "your". */
export function requestTo({ title }: Titled): Mrkdwn {
  return md`request to *${uncapitalized(title)}*`;
}
