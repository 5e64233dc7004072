import { TERMS } from "../../chat/changes/define-change.ts";
import { spell } from "../../chat/declare/arguments.ts";
import { COMMON_FLAGS, type Command, GROUPS } from "../../chat/declare/command.ts";
import { usageOf } from "../../chat/parse/usage.ts";

const TITLE = `# Commands

<!-- Generated from the declarations in src/commands by \`npm run generate\`. -->

These are the exact forms. [Reads also take plain speech](talking.md).`;

const COMMON = `## In every command

A name may be several words, or an id. Letter case is forgiven when only one thing matches, and a
near miss gets a suggestion, never an action. Curly quotes, long dashes, backticks and pasted bold
are understood; put a pattern that starts and ends with \`*\` in quotes. \`service\` means the same as
\`deployment\`. Answers are private unless they are shared.

| Flag | On | Meaning |
|---|---|---|
| \`--on APPLIANCE\` | every command | ${COMMON_FLAGS.on.help} |
| \`--dry-run\` | every change | ${COMMON_FLAGS["dry-run"].help} |
| \`--share\` | every read | ${COMMON_FLAGS.share.help} |
| \`--page N\` | lists | ${COMMON_FLAGS.page.help} |
| \`--reason TEXT\` | changes to an appliance | ${TERMS.reason.help} |
| \`--at TIME\` | changes to an appliance | ${TERMS.at.help} |
| \`--override\` | changes to an appliance | ${TERMS.override.help} |

Two commands in one message are refused; if a reason reads like a command, put it in quotes. In a
reason or a description, a mention becomes a plain name that notifies nobody, and a link keeps its
address. An edit clears an optional value that is given as \`""\`: \`--description ""\`, \`--dns ""\`.

A length is \`30m\`, \`4h\`, \`7d\` or \`1h30m\`, and a day is 24 hours. \`3M\`, months and years are refused.

A time is \`2027-03-14 18:00\`, \`14 march 6pm\`, \`tomorrow 9am\`, \`tonight 02:00\`, \`friday 17:30\` or
\`in 2h\`, and is read back to you. It is in your Slack time zone unless it names one: \`UTC\`,
\`UTC+05:30\`, \`America/Chicago\`, \`CET\`. These are refused, with what to type instead:

| Refused | Examples |
|---|---|
| Two readings | \`03/04\`, \`next friday\`, \`9:00\`, \`friday midnight\`, \`9am CST\`, \`EST\` in July |
| The clocks change | A skipped hour; a repeated one with no \`CEST\` or offset; \`in 2 days\` across the change |
| No such moment to come | \`last friday 9am\`, \`april 31 9am\`, a weekday that the date does not fall on |
| Words left over | \`9am to 5pm\`, \`before 9am\`, \`every friday 9am\` |

"Approval" names the key under [\`approvals.required\`](approvals.md) that applies.`;

/** docs/commands.md. */
export function commandReference(commands: readonly Command[]): string {
  const groups = GROUPS.map((name) => ({
    name,
    members: commands.filter(({ group }) => group === name),
  }));
  const rows = groups.map(({ name, members }) => `| ${name} | ${members.map(link).join(", ")} |`);
  const index = ["| Group | Commands |", "|---|---|", ...rows].join("\n");
  const entries = groups.flatMap(({ name, members }) => [`## ${name}`, ...members.map(entry)]);
  return `${[TITLE, index, COMMON, ...entries].join("\n\n")}\n`;
}

/** A heading that repeats a group's, as `health` does, gets a numbered anchor. */
function link({ name }: Command): string {
  const repeats = GROUPS.some((group) => group.toLowerCase() === name);
  return `[${name}](#${name.replaceAll(" ", "-")}${repeats ? "-1" : ""})`;
}

function entry(command: Command): string {
  const { name, summary, role, aliases = [], kinds = [], examples } = command;
  const common: unknown[] = Object.values(TERMS);
  const own = Object.entries(command.args).filter(([, argument]) => !common.includes(argument));
  const policies = [...new Set(kinds.flatMap(({ policy }) => (policy ? code(policy) : [])))];
  const facts = [
    `${summary}. Role: ${role}.`,
    policies.length > 0 && `Approval: ${policies.join(" or ")}.`,
    aliases.length > 0 && `Also: ${aliases.map(code).join(", ")}.`,
  ];
  return [
    `### ${name}`,
    code(usageOf({ ...command, args: Object.fromEntries(own) })),
    facts.filter(Boolean).join(" "),
    own.map(([flag, argument]) => `- ${code(spell(flag, argument))}: ${argument.help}`).join("\n"),
    ["```", ...examples.map((example) => `/asm ${example}`), "```"].join("\n"),
  ]
    .filter(Boolean)
    .join("\n\n");
}

function code(text: string): string {
  return `\`${text}\``;
}
