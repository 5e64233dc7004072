import { accessSync, constants, statfsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { SHORT_LIVED } from "./test/support/v8-flags.ts";

const pathTo = (name: string): string =>
  fileURLToPath(new URL(name, import.meta.url)).replaceAll("\\", "/");
const [SOURCE, BUILD] = [pathTo("src/"), pathTo("dist/")];

/**
 * With `--mode built`, what a test imports from src/ comes from dist/, and Node loads it without
 * Vite's transform and its getter on each import. Only `npm test` asks for this, having just built.
 */
const builtForSource: Plugin = {
  name: "built-for-source",
  enforce: "pre",
  apply: (_config, { mode }) => mode === "built",
  async resolveId(name, importer) {
    const found = await this.resolve(name, importer);
    if (!found?.id.startsWith(SOURCE)) return found;
    return BUILD + found.id.slice(SOURCE.length).replace(/\.ts$/, ".js");
  },
};

/** Files that are short, yet slow. Begun last, one of them would end the run alone. */
const SLOW = /\/test\/program\/|phrasings\.test\.ts$/;

class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => Number(SLOW.test(moduleId));
    return (await super.sort(files)).sort((a, b) => rank(b) - rank(a));
  }
}

/** No test's store outlives it, and in memory the bot's fsync at each commit costs nothing. */
function scratchInMemory(): { TMPDIR?: string } {
  const folder = "/dev/shm";
  try {
    accessSync(folder, constants.W_OK);
    const { bavail, bsize } = statfsSync(folder);
    // A container has only 64 MB there.
    return bavail * bsize > 2 ** 30 ? { TMPDIR: folder } : {};
  } catch {
    return {};
  }
}

export default defineConfig({
  plugins: [builtForSource],
  test: {
    include: ["test/**/*.test.ts"],
    env: scratchInMemory(),
    // No test mocks a module, so files can share what they import.
    isolate: false,
    server: { deps: { external: [/\/dist\//] } },
    execArgv: SHORT_LIVED,
    maxWorkers: 3,
    sequence: { sequencer: SlowFirst },
    testTimeout: 60_000,
    hookTimeout: 30_000,
  },
});
