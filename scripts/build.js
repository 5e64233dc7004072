import { execFileSync } from "node:child_process";
import { chmodSync, cpSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const PAGE = "simulator/playground/page";
const tsc = join(
  dirname(createRequire(import.meta.url).resolve("typescript/package.json")),
  "bin/tsc",
);

for (const project of [".", `src/${PAGE}`]) {
  execFileSync(process.execPath, [tsc, "--project", project], { stdio: "inherit" });
}
cpSync(`src/${PAGE}`, `dist/${PAGE}`, {
  recursive: true,
  filter: (file) => !/\.(ts|json)$/.test(file),
});
chmodSync("dist/main.js", 0o755);
