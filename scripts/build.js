import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, rmSync } from "node:fs";

const PAGE = "simulator/playground/page";
const TSC = "node_modules/typescript/bin/tsc";
/** The same JavaScript in a fraction of the time, with no check of types and no declarations. */
const QUICK = process.argv.includes("--quick") ? ["--noCheck", "--declaration", "false"] : [];

if (!existsSync(TSC)) {
  console.error("Nothing was built, because TypeScript is not installed. To build, run: npm ci");
  // `npm ci --omit=dev` runs this too, often beside a dist/ that was built before.
  process.exit(["ci", "install"].includes(process.env.npm_command) ? 0 : 1);
}

// The compiler leaves the output of a deleted source behind, and it would be packed.
rmSync("dist", { recursive: true, force: true });
for (const project of [".", `src/${PAGE}`]) {
  const args = [TSC, "--project", project, ...QUICK];
  const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
  if (status !== 0) process.exit(1);
}
cpSync(`src/${PAGE}`, `dist/${PAGE}`, {
  recursive: true,
  filter: (file) => !/\.(ts|json)$/.test(file),
});
// Imported only now, because it needs a development dependency.
await (await import("./bundle.js")).bundle();
chmodSync("dist/main.js", 0o755);
