import { AsmError } from "../asm/index.ts";

/** Gives undefined in place of a 404. */
export function unlessMissing(error: unknown): undefined {
  if (error instanceof AsmError && error.kind === "not-found") return undefined;
  throw error;
}
