import type { Workspace } from "./workspace.ts";

const DEFAULT_TIMEOUT_MS = 10_000;
const RECHECK_MS = 50;

export type Truthy<T> = Exclude<T, undefined | null | false | 0 | "">;

function isTruthy<T>(value: T): value is Truthy<T> {
  return Boolean(value);
}

/** Also rechecks now and then, so that a predicate may look at things outside the workspace. */
export async function waitFor<T>(
  workspace: Workspace,
  predicate: () => T,
  timeoutMs: number = DEFAULT_TIMEOUT_MS,
): Promise<Truthy<T>> {
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    const value = predicate();
    if (isTruthy(value)) return value;
    if (performance.now() >= deadline) break;
    await nextChange(workspace);
  }
  const violations = workspace.violations.map(
    ({ source, code, problems }) => `\n${source}: ${code} ${problems.join(" ")}`,
  );
  throw new Error(`Waited ${timeoutMs} ms in vain for ${predicate}${violations.join("")}`);
}

function nextChange({ changes }: Workspace): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(wake, RECHECK_MS);
    changes.on("change", wake);
    function wake(): void {
      clearTimeout(timer);
      changes.off("change", wake);
      resolve();
    }
  });
}
