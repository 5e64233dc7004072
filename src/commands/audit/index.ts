import { optionalText, positional } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import { commandButton } from "../../chat/lists/command-button.ts";
import { pagesOf, turnTo } from "../../chat/lists/paging.ts";
import { namesOf } from "../../config/appliances.ts";
import type { Needs } from "../../operations/services.ts";
import { type Block, context, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { code, join, type Mrkdwn, md, mention } from "../../slack/mrkdwn.ts";
import type { AuditEntry } from "../../store/audit.ts";
import { clip, count } from "../../text/words.ts";
import { changeRow, changesIn, type Steps, sizeOf, stepRow } from "./rows.ts";

const MOST_ENTRIES = 500;
const ROWS_A_PAGE = 10;
const OPERATION_ID = /^op-[\da-f]+$/;
const PERSON = /^<@(\w+)>$/;

type Reader = Needs<"appliances" | "config" | "store">;

export const audit = defineCommand({
  name: "audit",
  group: "Administration",
  summary: "Shows who changed what, and who was refused",
  role: "admin",
  paged: true,
  args: {
    of: positional(
      "USER|DEPLOYMENT",
      "A @mention, the name of what was changed, or a change's id for its steps",
      optionalText,
    ),
  },
  examples: ["audit", "audit web1", "audit @someone", "audit op-3fa85f6457b2"],
  async run(services, call, { of }) {
    const [steps] = await stepsOf(services, of && OPERATION_ID.test(of) ? [of] : []);
    if (steps) return stepsMessage(services, call, steps);

    const isNarrowed = call.appliances.length < services.appliances.length;
    const appliance = isNarrowed ? call.appliances.flatMap(namesOf) : undefined;
    const entries = await entriesOn(services, of, appliance);
    const person = of && PERSON.exec(of)?.[1];
    const where = isNarrowed && `on ${call.appliances.map(({ name }) => name).join(", ")}`;
    const whose = person ? mention(person) : of && `"${clip(of, 100)}"`;
    const scope = join([whose && md`for ${whose}`, where], " ");
    if (entries.length > 0) return changesMessage(services, call, entries, scope);
    if (!of && !isNarrowed) return message("The audit trail is empty.");
    const hint = !!of && !person && "Give an exact name, or pick a person after typing @.";
    return message(join([md`The audit trail has nothing ${scope}.`, hint], " "));
  },
});

/** A name such as WEBSERVER01 looks like a user's id, so only the trail can tell which is meant. */
async function entriesOn(
  { store }: Needs<"store">,
  typed: string | undefined,
  appliance: string[] | undefined,
): Promise<AuditEntry[]> {
  const named = await store.audit.latest({ target: typed, appliance }, MOST_ENTRIES);
  if (named.length > 0 || typed === undefined) return named;
  return store.audit.latest({ actor: typed.replace(PERSON, "$1"), appliance }, MOST_ENTRIES);
}

async function stepsOf({ store }: Needs<"store">, operations: string[]): Promise<Steps[]> {
  if (operations.length === 0) return [];
  return changesIn(await store.audit.latest({ operations }, MOST_ENTRIES));
}

async function changesMessage(
  services: Reader,
  call: Call,
  entries: AuditEntry[],
  scope: Mrkdwn,
): Promise<Message> {
  const pages = pagesOf(changesIn(entries), ROWS_A_PAGE, (each) =>
    sizeOf(changeRow(services, each)),
  );
  const page = await turnTo(services, call, pages);
  // One person's entries, or the last few hundred, are only a part of a change's steps.
  const ids = page.rows.flatMap(([{ operation }]) => operation ?? []);
  const whole = await stepsOf(services, ids);
  const blocks: Block[] = [];
  for (const found of page.rows) {
    const [{ operation }] = found;
    const steps = whole.find(([first]) => first.operation === operation) ?? found;
    const { what, smallPrint } = changeRow(services, steps);
    const more = operation
      ? await commandButton(services, "Steps", { text: `audit ${operation}` })
      : undefined;
    blocks.push(section(what, more), context(smallPrint));
  }
  return message(join(["The audit trail", scope], " "), [
    section(md`${join([md`*The audit trail*`, scope], " ")}, newest first`),
    blocks,
    entries.length === MOST_ENTRIES &&
      context(`These come from the last ${MOST_ENTRIES} entries. \`asm-bot audit\` exports all.`),
    page.controls,
  ]);
}

async function stepsMessage(services: Reader, call: Call, steps: Steps): Promise<Message> {
  const [{ action, target = "", operation = "" }] = steps;
  const page = await turnTo(services, call, pagesOf(steps.map(stepRow), ROWS_A_PAGE, sizeOf));
  const heading = md`${action} *${target}*: ${count(steps.length, "step")}`;
  return message(heading, [
    section(md`${heading}, oldest first · ${code(operation)}`),
    page.rows.flatMap(({ what, smallPrint }) => [section(what), context(smallPrint)]),
    page.controls,
  ]);
}
