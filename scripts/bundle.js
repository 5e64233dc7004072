// Node loads a thousand small modules several times slower than a few large ones, and keeps their
// unused parts. So the program runs from a bundle of dist/, whose modules stay for the library.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { build } from "rolldown";

const OUT = "dist/program";

/** Where a process or a thread starts. Each is replaced by a line that imports its bundle. */
const STARTS = { main: "dist/main.js", worker: "dist/asm/lists/worker.js" };
/** What the benchmark takes hold of in the running program. */
const HANDLES = { scheduler: "dist/runtime/scheduler.js", pacer: "dist/slack/outbox/pacer.js" };
/** The libraries that are dear to load. Any that opens a connection or a database stays installed. */
const COPIED = ["kysely", "lru-cache", "luxon", "node-cron", "prom-client", "yaml", "zod"];

/** Names and lines are kept, for stack traces. V8 holds a file of ASCII in half the memory. */
const READABLE_ASCII = {
  compress: false,
  mangle: false,
  codegen: { removeWhitespace: false, asciiOnly: true },
};

const slashed = (path) => path.replaceAll("\\", "/");

/** The folder of the library that a file belongs to. The project may itself be in a node_modules. */
function libraryOf(file) {
  if (slashed(file).startsWith(`${slashed(resolve("dist"))}/`)) return undefined;
  return /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(slashed(file))?.[0];
}

function staysInstalled(name, importer) {
  const isOurs = importer !== undefined && libraryOf(importer) === undefined;
  return isOurs && /^[@a-z][^:]+$/.test(name) && !COPIED.includes(name);
}

/** A module that finds a file beside itself still does. */
const keepAddresses = {
  name: "keep-addresses",
  transform: {
    filter: { code: "import.meta.url" },
    handler(code, file) {
      const path = JSON.stringify(posix.relative(slashed(resolve(OUT)), slashed(file)));
      return code.replaceAll("import.meta.url", `new URL(${path}, import.meta.url).href`);
    },
  },
};

function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} has no licence file, so it cannot be copied.`);
  return `${name} ${version}\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
}

export async function bundle() {
  const { output } = await build({
    input: { ...STARTS, ...HANDLES },
    platform: "node",
    external: staysInstalled,
    plugins: [keepAddresses],
    output: { dir: OUT, comments: false, minify: READABLE_ASCII },
  });
  const modules = output.flatMap(({ moduleIds }) => moduleIds);
  const copied = new Set(modules.flatMap((id) => libraryOf(id) ?? []));
  writeFileSync(join(OUT, "LICENSES.txt"), [...copied].sort().map(noticeOf).join("\n\n"));
  for (const [name, file] of Object.entries(STARTS)) {
    const path = posix.relative(dirname(file), `${OUT}/${name}.js`);
    writeFileSync(file, `#!/usr/bin/env node\nimport "./${path}";\n`);
  }
}
