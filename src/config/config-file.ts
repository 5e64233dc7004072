import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { SetupError } from "../text/refusal.ts";
import type { Variables } from "./environment.ts";
import { interpolate } from "./interpolate.ts";
import { type Problem, toProblems, wordIssue } from "./problems.ts";
import { readText } from "./read-text.ts";
import { type Config, configSchema } from "./schema.ts";
import { faultsIn } from "./yaml-faults.ts";

/** Reads and validates the config file. Every problem is reported at once, with its line. */
export function readConfigFile(file: string, variables: Variables): Config {
  if (!existsSync(file) || statSync(file).isDirectory()) {
    throw new SetupError(
      `There is no config file at ${file}. Make one with asm-bot init, ` +
        "or point ASM_BOT_CONFIG at yours.",
    );
  }
  const lineCounter = new LineCounter();
  const options = { schema: "failsafe", merge: true, prettyErrors: false, lineCounter } as const;
  const text = readText(file);
  const document = parseDocument(text, options);
  const at = (offset: number): string => `${file}:${lineCounter.linePos(offset).line || 1}:`;
  const faults = faultsIn(document, text);
  if (faults.length > 0) {
    const lines = faults.map(({ offset, message }) => `${at(offset)} ${message}`);
    throw new SetupError([...new Set(lines)].join("\n"));
  }

  const { config, problems } = validate(toData(document, file), variables, dirname(file));
  if (config && problems.length === 0) return config;
  const lines = problems
    .map((problem) => ({ ...problem, offset: offsetOf(document, problem.path) }))
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, path, message }) => `${at(offset)} ${keyOf(path) || "The file"} ${message}`);
  throw new SetupError(lines.join("\n"));
}

function validate(
  data: unknown,
  variables: Variables,
  folder: string,
): { config: Config | undefined; problems: Problem[] } {
  const { value, problems } = interpolate(data, variables);
  const result = configSchema.safeParse(value, { error: wordIssue, reportInput: true });
  const unset = new Set(problems.map(({ path }) => keyOf(path)));
  const invalid = result.error?.issues.flatMap(toProblems) ?? [];
  problems.push(...invalid.filter(({ path }) => !unset.has(keyOf(path))));

  const trusts = Object.entries(result.data?.appliances ?? {}).flatMap(([name, { tls, idrac }]) => [
    { tls, path: ["appliances", name] },
    { tls: idrac?.tls, path: ["appliances", name, "idrac"] },
  ]);
  for (const { tls, path } of trusts) {
    if (!tls?.ca) continue;
    const caFile = resolve(folder, tls.ca);
    tls.ca = existsSync(caFile) && statSync(caFile).isFile() ? readText(caFile) : "";
    if (tls.ca.includes("BEGIN CERTIFICATE")) continue;
    const message = `names ${caFile}, which is missing or not a PEM certificate.`;
    problems.push({ path: [...path, "tls", "ca"], message });
  }
  return { config: result.data, problems };
}

function toData(document: Document, file: string): unknown {
  try {
    return document.toJS() ?? {};
  } catch {
    throw new SetupError(`${file}: a value starts with *, a YAML alias. Put it in quotes.`);
  }
}

function keyOf(path: PropertyKey[]): string {
  return path.filter((part) => typeof part === "string").join(".");
}

/** Where the deepest key or item of the path that the file has is written. */
function offsetOf(document: Document, path: PropertyKey[]): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const part of path) {
    if (isSeq(node)) {
      node = node.get(part, true);
      offset = (isNode(node) && node.range?.[0]) || offset;
      continue;
    }
    if (!isMap(node)) break;
    const pair = node.items.find(({ key }) => isScalar(key) && key.value === part);
    if (!pair || !isScalar(pair.key)) break;
    offset = pair.key.range?.[0] ?? offset;
    node = pair.value;
  }
  return offset;
}
