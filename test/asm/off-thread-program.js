import { AsmClient } from "asm-bot/asm";

// It never closes the client, so it ends only if an idle worker lets it.
let workers = 0;
process.on("worker", () => workers++);
const client = new AsmClient(JSON.parse(process.argv[2]));
const results = [];
for (const name of ["networks", "templates", "devices"]) {
  const result = await client[name].list().catch(({ name, kind }) => ({ name, kind }));
  results.push({ ...result, workers });
}
process.stdout.write(JSON.stringify(results));
