import { execFile } from "node:child_process";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, it } from "vitest";
import { ACCOUNT, json, scripted, xml } from "./loopback.ts";

const run = promisify(execFile);
let folder: string;

// It never closes the client, so it ends only if an idle worker lets it.
const PROGRAM = `
  import { AsmClient } from "./asm/index.js";
  let workers = 0;
  process.on("worker", () => workers++);
  const client = new AsmClient(JSON.parse(process.argv[2]));
  const results = [];
  for (const name of ["networks", "templates", "devices"]) {
    const result = await client[name].list().catch(({ name, kind }) => ({ name, kind }));
    results.push({ ...result, workers });
  }
  console.log(JSON.stringify(results));
`;

beforeAll(async () => {
  await mkdir("node_modules/.cache", { recursive: true });
  folder = await mkdtemp(resolve("node_modules/.cache/asm-"));
  const config = {
    extends: resolve("tsconfig.json"),
    include: [resolve("src/asm")],
    compilerOptions: { outDir: folder, noCheck: true, declaration: false },
  };
  await writeFile(join(folder, "tsconfig.json"), JSON.stringify(config));
  await writeFile(join(folder, "package.json"), '{"type":"module"}');
  await writeFile(join(folder, "program.js"), PROGRAM);
  await run(process.execPath, ["node_modules/typescript/bin/tsc", "--project", folder]);
});

afterAll(() => rm(folder, { recursive: true }));

it("the built client decodes large lists in one worker, with the same outcomes", async () => {
  const row = (_, index) => `<d><refId>d${index}</refId><facts>${"x".repeat(8000)}</facts></d>`;
  const replies = {
    "/Api/V1/Network": json([]),
    "/Api/V1/ServiceTemplate": json("[".repeat(300_000)),
    "/Api/V1/ManagedDevice": xml(`<all>${Array.from({ length: 40 }, row).join("")}</all>`),
  };
  const { url, client } = await scripted(({ path }) => replies[path]);
  const options = JSON.stringify({ ...ACCOUNT, url, offThread: true });
  const { stdout } = await run(process.execPath, [join(folder, "program.js"), options]);
  const inPlace = await client.devices.list();
  expect(inPlace.items).toHaveLength(40);
  expect(JSON.parse(stdout)).toEqual([
    { items: [], skipped: [], complete: true, workers: 0 },
    { name: "AsmError", kind: "too-large", workers: 1 },
    { ...inPlace, workers: 1 },
  ]);
});
