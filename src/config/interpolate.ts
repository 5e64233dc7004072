import { attempt } from "./attempt.ts";
import { readVariable, type Variables } from "./environment.ts";
import type { Problem } from "./problems.ts";

const REFERENCE = /\$(\$?)\{([A-Za-z_]\w*)\}/g;

/** Replaces each `${NAME}` in the values of parsed YAML. `$${NAME}` stays, less one dollar. */
export function interpolate(
  root: unknown,
  variables: Variables,
): { value: unknown; problems: Problem[] } {
  const problems: Problem[] = [];

  const fill = (text: string, path: PropertyKey[]): string =>
    text.replace(REFERENCE, (reference, escaped: string, name: string) => {
      if (escaped) return reference.slice(1);
      const { value, problem } = attempt(() => readVariable(variables, name));
      if (value !== undefined) return value;
      const unset = `the environment variable ${name}. Set it, or ${name}_FILE.`;
      problems.push({ path, message: `needs ${problem ?? unset}` });
      return reference;
    });

  const walk = (node: unknown, path: PropertyKey[]): unknown => {
    if (typeof node === "string") return fill(node, path);
    if (Array.isArray(node)) return node.map((item, index) => walk(item, [...path, index]));
    if (typeof node !== "object" || node === null) return node;
    const entries = Object.entries(node).map(([key, item]) => [key, walk(item, [...path, key])]);
    return Object.fromEntries(entries);
  };

  return { value: walk(root, []), problems };
}
