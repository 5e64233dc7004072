import { SetupError } from "../text/refusal.ts";
import { attempt } from "./attempt.ts";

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

/** The line that reads back as this value. It is bare if it can be: Docker would keep the quotes. */
export function dotenvLine(name: string, value: string): string {
  const readsBack = (line: string): boolean =>
    attempt(() => parseDotenv(line, ".env")).value?.[name] === value;
  const line = [value, `'${value}'`, `"${value}"`].map((form) => `${name}=${form}`).find(readsBack);
  if (line !== undefined) return line;
  throw new SetupError(
    ".env cannot hold this value, with its two kinds of quote. " +
      `Put it in a file, name that in ${name}_FILE, and start again.`,
  );
}

/** Sets each variable where it stands, or else at the end. Every other line stays. */
export function withVariables(text: string, values: Readonly<Record<string, string>>): string {
  let result = text;
  for (const [name, value] of Object.entries(values)) {
    const entry = [...result.matchAll(ENTRY)].findLast(({ groups }) => groups?.name === name);
    if (entry && parseDotenv(entry[0], ".env")[name] === value) continue;
    const line = dotenvLine(name, value);
    result = entry
      ? result.slice(0, entry.index) + line + result.slice(entry.index + entry[0].length)
      : `${result.replace(/(?<=[^\n])$/, "\n")}${line}\n`;
  }
  return result;
}
