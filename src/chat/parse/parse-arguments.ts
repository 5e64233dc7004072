import { Refusal } from "../../text/refusal.ts";
import { nearest } from "../../text/suggest.ts";
import type { Argument, Arguments } from "../declare/arguments.ts";
import { type Command, commonFlagsOf } from "../declare/command.ts";
import { flagName, isDashed } from "./line.ts";
import type { Token } from "./tokenize.ts";

type Given = Map<string, string | string[] | true>;

/** The validated value of each argument, common flags included. Nothing typed is ever skipped. */
export function parseArguments(
  command: Command,
  tokens: readonly Token[],
): Record<string, unknown> {
  const declared = { ...command.args, ...commonFlagsOf(command) };
  if (command.changes) refuseMistypedFlags(Object.keys(declared), tokens);
  const given = collect(declared, [...tokens]);
  const values = Object.entries(declared).map(([name, argument]) => {
    return [name, validate(name, argument, given.get(name))];
  });
  return Object.fromEntries(values);
}

function collect(declared: Arguments, queue: Token[]): Given {
  const flags = new Map(Object.entries(declared).filter(([, { form }]) => form !== "positional"));
  const target = Object.keys(declared).find((name) => !flags.has(name));
  const { keepsQuotes, replacedBy = [] } = declared[target ?? ""] ?? {};
  const isNameless =
    !target || queue.some((each) => each.isFlag && replacedBy.includes(flagName(each)));
  const given: Given = new Map();
  const leftover: string[] = [];
  /** The flag before the present word, if one came straight before. */
  let last: { name: string; flag: Argument; wasNamed: boolean } | undefined;

  for (let token = queue.shift(); token; token = queue.shift()) {
    if (!isDashed(token)) {
      if (last && isSpillOver(last.flag, last.wasNamed, queue[0])) throw spillOver(last.name);
      leftover.push(token.isQuoted && keepsQuotes ? `“${token.text}”` : token.text);
      last = undefined;
      continue;
    }
    const name = flagName(token);
    const flag = token.isFlag ? flags.get(name) : undefined;
    if (!flag) throw unknownFlag(token.text.split("=")[0] ?? "", name, [...flags.keys()]);
    // Before the name has been given, a phrase takes one word, or it would swallow the name.
    const takesAll = flag.form === "phrase" && (leftover.length > 0 || isNameless);
    const value = readValue(name, flag, token, takesAll, queue);
    last = { name, flag, wasNamed: leftover.length > 0 };
    const earlier = given.get(name);
    if (flag.form === "repeated") given.set(name, [earlier ?? [], value].flat().map(String));
    else if (earlier === undefined) given.set(name, value);
    else throw usage(`\`--${name}\` is given twice. Keep one.`);
  }

  if (leftover.length === 0) return given;
  const advice = given.size > 0 ? " Put a value with spaces in quotes." : "";
  if (!target)
    throw usage(`This command takes no name, so I cannot place all of your words.${advice}`);
  return given.set(target, leftover.join(" "));
}

/** Whether a word after a flag's value is more likely the rest of that value than of the name. */
function isSpillOver({ form }: Argument, wasNamed: boolean, next: Token | undefined): boolean {
  if (form === "repeated") return wasNamed;
  return form === "phrase" && next !== undefined && !next.isFlag;
}

/** It does not repeat the words, which could be part of a password. */
function spillOver(name: string): Refusal {
  return usage(`I cannot tell where the value of \`--${name}\` ends. Put it in quotes.`);
}

function readValue(
  name: string,
  flag: Argument,
  opener: Token,
  takesAll: boolean,
  queue: Token[],
): string | true {
  const read = ({ text, prose }: Token): string => (flag.isProse ? prose : text);
  const inline = /=(.*)/.exec(read(opener))?.[1];
  if (flag.form === "toggle") {
    if (inline === undefined) return true;
    throw usage(`\`--${name}\` takes no value. Give it alone, or leave it out.`);
  }
  const words = inline === undefined ? [] : [inline];
  while (queue[0] && !queue[0].isFlag && (takesAll || words.length === 0)) {
    words.push(...queue.splice(0, 1).map(read));
  }
  if (words.length === 0) throw usage(`\`--${name}\` needs a value: ${uncapitalized(flag.help)}.`);
  return words.join(" ");
}

function validate(name: string, argument: Argument, given: unknown): unknown {
  const result = argument.schema.safeParse(given);
  if (result.success) return result.data;
  const { form, placeholder, help } = argument;
  const thing = /^[A-Z]+$/.test(placeholder)
    ? `The ${placeholder.toLowerCase()}`
    : "What follows the command";
  const what = form === "positional" ? thing : `\`--${name}\``;
  if (given === undefined) throw usage(`${what} is missing: ${uncapitalized(help)}.`);
  throw usage(`${what} is not right. ${result.error.issues[0]?.message}`);
}

function unknownFlag(typed: string, name: string, known: string[]): Refusal {
  const [near] = name.length > 3 ? nearest(name, known, 1) : [];
  const all = known.map((each) => `\`--${each}\``).join(", ");
  const hint = near ? `Did you mean \`--${near}\`?` : `It takes ${all}.`;
  return usage(`This command has no flag \`${typed}\`. ${hint}`);
}

const uncapitalized = (text: string): string =>
  text.replace(/^\w(?![A-Z])/, (first) => first.toLowerCase());

function usage(message: string): Refusal {
  return new Refusal("usage", message);
}

const LONE_DASH = /^[-—–]+$/;

/**
 * A flag with a slip in its dashes would pass as part of a name or a reason, and the change would
 * go ahead without it: `--reason done -keep storage`, `--name web—dry-run`, `— at 18:00`.
 */
function refuseMistypedFlags(names: readonly string[], tokens: readonly Token[]): void {
  for (const [index, { text, isFlag, isQuoted }] of tokens.entries()) {
    if (isQuoted) continue;
    const word = text.toLowerCase().replace(/dryrun$/, "dry-run");
    const isAfterDash = LONE_DASH.test(tokens[index - 1]?.text ?? "");
    const slips = (name: string): boolean =>
      new RegExp(`^-${name}(=|$)|.(--|[—–])${name}$`).test(word) ||
      (word === name && (isAfterDash || name === "dry-run"));
    const meant = isFlag && !text.includes("=") ? undefined : names.find(slips);
    if (!meant) continue;
    const advice = "Give it two dashes with a space before them, or put the text in quotes.";
    throw new Refusal("usage", `That looks like a mistyped \`--${meant}\`. ${advice}`);
  }
}
