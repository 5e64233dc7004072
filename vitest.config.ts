import { accessSync, constants, statfsSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** Tests of the built program mostly wait on the real clock, so the others can run meanwhile. */
class ProgramFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      Number(moduleId.includes("/test/program/"));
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
  test: {
    include: ["test/**/*.test.ts"],
    env: scratchInMemory(),
    // No test mocks a module, so files can share what they import.
    isolate: false,
    maxWorkers: 3,
    sequence: { sequencer: ProgramFirst },
    testTimeout: 60_000,
    hookTimeout: 30_000,
  },
});
