import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";

const MODULE = new URL("../../dist/cli/memory.js", import.meta.url);
const SCRIPT = `
  import { once } from "node:events";
  import { getHeapSpaceStatistics } from "node:v8";
  import { Worker } from "node:worker_threads";
  import { keepMemorySmall } from "${MODULE}";

  keepMemorySmall();
  await once(new Worker("", { eval: true, execArgv: [] }), "exit");
  globalThis.survivors = Array.from({ length: 1e6 }, (_, index) => ({ index }));
  console.log(getHeapSpaceStatistics().find((each) => each.space_name === "new_space").space_size);
`;

it("keeps the young generation small, also once a worker has run", () => {
  const args = ["--input-type=module", "--eval", SCRIPT];
  const bytes = Number.parseInt(execFileSync(process.execPath, args, { env: {} }), 10);
  expect(bytes).toBeLessThanOrEqual(8 * 2 ** 20);
});
