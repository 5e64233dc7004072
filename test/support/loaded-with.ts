import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** The files that Node loads with this one, before any `import()`. */
export function loadedWith(file) {
  const files = new Set([file]);
  for (const each of files) {
    const imports = /^(?:import|export) (?!type )(?:[^;]*? from )?"(\.[^"]+)";/gm;
    for (const [, path] of readFileSync(each, "utf8").matchAll(imports))
      files.add(join(dirname(each), path));
  }
  return [...files];
}
