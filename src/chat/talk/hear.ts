import type { Needs, Services } from "../../operations/services.ts";
import type { Job, Origin, Remark } from "../../slack/requests.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Catalog } from "../declare/feature.ts";
import { authorize } from "../dispatch/authorize.ts";
import { findCommand } from "../parse/find-command.ts";
import { tokenize } from "../parse/tokenize.ts";
import { asQuestion, complete, QUESTION_MARK } from "./complete.ts";
import type { Topic } from "./topic.ts";

const COURTESY = /^(?:please[\s,]+|\/[\p{L}\p{N}_-]+(?:\s+|$))|[\s,]+(?:please|thanks)[.!]?$/giu;
const THANKS = /^(?:(?:ok|great|cool),? )?(?:thanks|thank you|thx|ty|cheers)[.!]*$/i;

/** The command or click that a remark stands for, if it wants an answer. From there on it is treated as any other. */
export async function hear(
  services: Services,
  { commands, topicOf }: Catalog,
  { key, user, origin, text: said, isAddressed }: Remark,
): Promise<Job | undefined> {
  if (THANKS.test(said.trim())) return undefined;
  if (!isAddressed)
    throw new Refusal("usage", "I did nothing. To give me a command, start with my name.");
  const line = said
    .trim()
    .replace(/^`([^`]*)`$/, "$1")
    .replace(COURTESY, "");
  const card = await cardAbove(services, origin);
  const topic = card === undefined ? undefined : await topicOf(services, card);
  const click = topic && buttonFor(topic, line);
  if (click) return { type: "click", key, user, origin, ...click };

  const plain = line.toLowerCase().replace(/['’]|[.!]+$/g, "");
  const [, advice] = topic?.advice?.find(([pattern]) => pattern.test(plain)) ?? [];
  if (advice) throw new Refusal("usage", `I did nothing. ${advice}`);

  const completed = topic && complete(commands, topic, line);
  const whole = completed?.text ?? line;
  const { command } = findCommand(commands, tokenize(whole)) ?? {};
  // The router looks for questions before the flags. In a conversation, one can end a reason too.
  const isAsked = command?.changes && QUESTION_MARK.test(line);
  const text = isAsked ? asQuestion(whole) : whole;
  if (!completed) return { type: "command", key, user, origin, text };
  const other = await knownName(services, topic, completed.loose);
  if (command && other) {
    // Which names exist is not for everyone to learn.
    await authorize(services.access, user, command.role, `\`/asm ${command.name}\``);
    const cause = `I cannot tell whether you mean ${other}, so I changed nothing.`;
    throw new Refusal("ambiguous", `${cause} Put the name straight after the command.`);
  }
  const on = services.appliances.length > 1 ? ` --on ${topic.appliance}` : "";
  return { type: "command", key, user, origin, text: text + on };
}

async function cardAbove(
  { store }: Needs<"store">,
  { channel, threadTs }: Origin,
): Promise<string | undefined> {
  const card = channel && threadTs ? await store.cards.heading(channel, threadTs) : undefined;
  return card?.copyOf ?? card?.key;
}

/** A yes must be the word alone: `approve if the backup is done` is none. */
function buttonFor(
  { buttons }: Topic,
  line: string,
): { action: string; value: string } | undefined {
  const [, word = "", more] = /^([a-z]+)(?: it| this)?[.!]?(.*)$/s.exec(line.toLowerCase()) ?? [];
  const button = buttons?.get(word);
  if (!button || !more) return button;
  throw new Refusal("usage", `I did nothing. To ${word} this request, say \`${word}\` alone.`);
}

/** `silence 2h rack-12`, in another device's thread, is no silence with the reason "rack-12". */
async function knownName(
  { store }: Needs<"store">,
  { appliance }: Topic,
  words: readonly string[],
): Promise<string | undefined> {
  if (words.length === 0) return undefined;
  const deployments = await store.deployments.list(appliance);
  const devices = (await store.devices.fleet(appliance)).all;
  const names = [...deployments, ...devices].map(({ name }) => name);
  const all = new Set(
    [...names, ...devices.map(({ serviceTag }) => serviceTag)].map((name) => name?.toLowerCase()),
  );
  return words.find((word) => all.has(word.toLowerCase()));
}
