import type { Needs } from "../../operations/services.ts";
import { actions, type Button, lines, section } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { code, md } from "../../slack/mrkdwn.ts";
import { Refusal } from "../../text/refusal.ts";
import { commandButton } from "../lists/command-button.ts";
import { splitAtFlags, textOf } from "../parse/line.ts";
import type { Mended } from "../parse/mend.ts";
import { asProse } from "../parse/unwrap.ts";
import { changeButton } from "./change-button.ts";

const MOST_OFFERS = 10;

export interface Asker {
  user: string;
  /** What they typed was a question or a negation. */
  isHesitant: boolean;
}

const shown = (line: Mended): string => asProse(textOf(line));

/** The refusal, followed by the lines that may have been meant, each with its button. */
export async function withOffers(
  services: Needs<"config" | "store">,
  asker: Asker,
  refusal: Refusal,
  all: readonly Mended[],
): Promise<Refusal> {
  const offers = [...new Map(all.map((each) => [shown(each), each])).values()].slice(
    0,
    MOST_OFFERS,
  );
  if (offers.length === 0) return refusal;
  const { message: cause, extras } = refusal;
  const first = asker.isHesitant && offers[0]?.command.changes ? "If you do mean it:" : "Try";
  // The cause may have named the line already, as a command that was meant.
  const rows = offers
    .filter((each) => !cause.includes(`\`/asm ${shown(each)}\``))
    .map((each, at) => {
      const lead = each.isExample ? "For example:" : first;
      return md`${at === 0 ? lead : "or"} ${code(`/asm ${shown(each)}`)}`;
    });
  const buttons = await Promise.all(offers.map((each) => buttonFor(services, asker, each)));
  const blocks = [
    section(md`⚠️ ${cause}`),
    lines([...(extras.details ?? []), ...rows]),
    actions(buttons),
  ];
  return new Refusal(refusal.code, cause, { answer: message(cause, blocks) });
}

/**
 * A read runs at a click, and so does a change to one named thing within the bot, such as a silence.
 * What would reach an appliance, or everyone, is only previewed: for that, the person types the line.
 */
async function buttonFor(
  services: Needs<"config" | "store">,
  { user, isHesitant }: Asker,
  line: Mended,
): Promise<Button | undefined> {
  const { command, rest, isExample } = line;
  const text = textOf(line);
  if (isExample) return undefined;
  if (!command.changes || rest.some(({ source }) => source === "--dry-run"))
    return commandButton(services, shown(line), { text });
  const isSmall = !command.kinds?.length && splitAtFlags(rest)[0].length > 0;
  if (!isHesitant && isSmall) return changeButton(services, user, shown(line), text);
  return commandButton(services, `Preview: ${shown(line)}`, { text: `${text} --dry-run` });
}
