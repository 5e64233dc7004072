import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { ACCOUNT, json, scripted, xml } from "./loopback.ts";

const run = promisify(execFile);
const PROGRAM = fileURLToPath(new URL("./off-thread-program.js", import.meta.url));

it("the built client decodes large lists in one worker, with the same outcomes", async () => {
  const message = `<healthMessage>Bad ${encodeURIComponent(ACCOUNT.password)}</healthMessage>`;
  const facts = `<facts>${"x".repeat(8000)}</facts>`;
  const row = (_, index) => `<d><refId>d${index}</refId>${message}${facts}</d>`;
  const replies = {
    "/Api/V1/Network": json([]),
    "/Api/V1/ServiceTemplate": json("[".repeat(300_000)),
    "/Api/V1/ManagedDevice": xml(`<all>${Array.from({ length: 40 }, row).join("")}</all>`),
  };
  const { url, client } = await scripted(({ path }) => replies[path]);
  const options = JSON.stringify({ ...ACCOUNT, url, offThread: true });
  const { stdout } = await run(process.execPath, [PROGRAM, options]);
  const inPlace = await client.devices.list();
  expect(inPlace.items).toHaveLength(40);
  expect(inPlace.items[0].healthMessage).toBe("Bad [hidden]");
  expect(JSON.parse(stdout)).toEqual([
    { items: [], skipped: [], complete: true, workers: 0 },
    { name: "AsmError", kind: "too-large", workers: 1 },
    { ...inPlace, workers: 1 },
  ]);
});
