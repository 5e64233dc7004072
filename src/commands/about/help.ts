import type { Role } from "../../access/role.ts";
import { optionalText, positional, spell } from "../../chat/declare/arguments.ts";
import { type Command, commonFlagsOf, defineCommand, GROUPS } from "../../chat/declare/command.ts";
import { mayRun } from "../../chat/dispatch/authorize.ts";
import { noSuchCommand } from "../../chat/dispatch/unknown-command.ts";
import { findCommand, leadingWords } from "../../chat/parse/find-command.ts";
import { word } from "../../chat/parse/line.ts";
import { shortUsageOf, usageOf } from "../../chat/parse/usage.ts";
import { type Block, context, lines, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { code, join, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import { Refusal } from "../../text/refusal.ts";

/** `all` is a function because help is among the commands that it describes. */
export function helpCommand(all: () => readonly Command[]): Command {
  return defineCommand({
    name: "help",
    aliases: ["--help", "-h", "?"],
    group: "About",
    summary: "Lists what you can run, or explains one command",
    role: "anyone",
    args: { command: positional("COMMAND", "A command, or a noun such as template", optionalText) },
    examples: ["help", "help deploy"],
    async run(services, { user }, { command: typed }) {
      const { roles } = await services.access.rolesOf(user);
      const allowed = all().filter((command) => mayRun(roles, command));
      if (typed === undefined) return overview(allowed, roles);

      const tokens = typed.split(" ").map(word);
      const found = findCommand(all(), tokens);
      const family = allowed.filter(({ name }) => name.startsWith(`${leadingWords(tokens)[0]} `));
      if (found) return detail(found.command, roles, family);
      if (family.length > 0) return message(`Help with ${typed}`, lines(family.map(summaryLine)));
      throw new Refusal("usage", noSuchCommand(all(), allowed, tokens));
    },
  });
}

function overview(allowed: readonly Command[], roles: readonly Role[]): Message {
  const groups = GROUPS.flatMap((group): Block[] => {
    const commands = allowed.filter((command) => command.group === group);
    return commands.length === 0 ? [] : lines([md`*${group}*`, ...groupLines(commands)]);
  });
  const hint =
    roles.length === 0
      ? "You have no role here, so this is all that you can run."
      : "`/asm help COMMAND` explains one. Add `--dry-run` to try a change, or `--share` to show an answer to the channel.";
  return message("What you can run with `/asm`", [groups, context(hint)]);
}

/** A noun's verbs share one line, which keeps help short. */
function groupLines(commands: readonly Command[]): Mrkdwn[] {
  const nouns = new Set(commands.map(({ name }) => name.split(" ")[0] ?? name));
  return [...nouns].flatMap((noun) => {
    const alone = commands.filter(({ name }) => name === noun).map(summaryLine);
    const family = commands.filter(({ name }) => name.startsWith(`${noun} `));
    if (family.length <= 1) return [...alone, ...family.map(summaryLine)];
    const verbs = family.map(({ name }) => name.slice(noun.length + 1));
    return [...alone, md`${code(`${noun} …`)} ${verbs.join(", ")}`];
  });
}

function summaryLine(command: Command): Mrkdwn {
  return md`${code(shortUsageOf(command))} ${command.summary}`;
}

function detail(command: Command, roles: readonly Role[], family: readonly Command[]): Message {
  const { name, summary, role, args, examples, aliases = [] } = command;
  if (!mayRun(roles, command)) {
    return message(
      md`${code(`/asm ${name}`)} needs the ${role} role, which you do not have. ${code("/asm whoami")} shows whom to ask.`,
    );
  }
  const flags = Object.entries({ ...args, ...commonFlagsOf(command) });
  const related = family.filter((other) => other !== command).map((other) => code(other.name));
  return message(`Help with ${name}`, [
    section(md`${code(usageOf(command))}\n${summary}.`),
    lines(flags.map(([flag, argument]) => md`• ${code(spell(flag, argument))} ${argument.help}`)),
    lines([md`*Examples*`, ...examples.map((example) => code(`/asm ${example}`))]),
    context(
      join([
        role === "anyone" ? "Needs no role" : `Needs the ${role} role`,
        aliases.length > 0 && md`Also ${join(aliases.map(code), ", ")}`,
        related.length > 0 && md`See also ${join(related, ", ")}`,
      ]),
    ),
  ]);
}
