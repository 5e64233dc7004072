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

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // No test mocks a module, so files can share what they import.
    isolate: false,
    maxWorkers: 3,
    sequence: { sequencer: ProgramFirst },
    testTimeout: 60_000,
    hookTimeout: 30_000,
  },
});
