// Writes the files that follow from the code. With --check it only fails when one is stale.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { commandReference } from "../dist/commands/about/reference.js";
import { CATALOG } from "../dist/commands/catalog.js";
import { configJsonSchema } from "../dist/config/schema.js";

const files = {
  "docs/commands.md": commandReference(CATALOG.commands),
  "asm-bot.schema.json": `${JSON.stringify(configJsonSchema(), null, 2)}\n`,
};

for (const [file, content] of Object.entries(files)) {
  if (existsSync(file) && readFileSync(file, "utf8") === content) continue;
  if (process.argv.includes("--check")) {
    console.error(`${file} is stale. Run: npm run generate`);
    process.exitCode = 1;
  } else {
    writeFileSync(file, content);
  }
}
