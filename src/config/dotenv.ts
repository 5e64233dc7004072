import { SetupError } from "../text/refusal.ts";

const NAME = /(?:export[ \t]+)?(?<name>[A-Za-z_][\w.-]*)[ \t]*=/.source;
const QUOTED = /[ \t]*(?<quote>["'])(?<quoted>(?:(?!\k<quote>)[\s\S])*)\k<quote>/.source;
const BARE = /(?![ \t]*["'])(?<bare>.*?)/.source;
const COMMENT = /(?:(?:^|[ \t])#.*)?/.source;
const ENTRY = new RegExp(
  `^[^\\S\\n]*(?:${NAME}(?:${QUOTED}|${BARE}))?[ \\t]*${COMMENT}$|^(?<wrong>.+)$`,
  "gm",
);

/**
 * Reads NAME=value lines. As in a shell, a # starts a comment only after a space. Node's own parser
 * is not used because it cuts a password at any #, and passes over a line that it cannot read.
 */
export function parseDotenv(text: string, file: string): Record<string, string> {
  const entries: [string, string][] = [];
  const problems: string[] = [];
  for (const { groups = {}, index } of text.matchAll(ENTRY)) {
    const { name, quoted, bare = "", wrong } = groups;
    if (name) entries.push([name, quoted ?? bare.trim()]);
    if (!wrong) continue;
    // The line is not quoted, since it may hold a password.
    const line = text.slice(0, index).split("\n").length;
    problems.push(`${file}:${line}: Write this line as NAME=value, NAME='value' or NAME="value".`);
  }
  if (problems.length > 0) throw new SetupError(problems.join("\n"));
  return Object.fromEntries(entries);
}
