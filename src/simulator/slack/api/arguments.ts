import { z } from "zod";
import { parseOrRefuse } from "../refusal.ts";
import type { State } from "../workspace/state.ts";

export type Arguments = Record<string, unknown>;
export type Result = Record<string, unknown>;
export type Method = (state: State, args: Arguments) => Result | Promise<Result>;

export const id = z.string().min(1);
export const flag = z.union([z.boolean(), z.stringbool()]).default(false);
export const timestamp = z.string().regex(/^\d+\.\d{6}$/, "must be a ts, kept as a string");

export function readArguments<Shape extends z.ZodRawShape>(
  args: Arguments,
  shape: Shape,
): z.infer<z.ZodObject<Shape>> {
  return parseOrRefuse(z.object(shape), args, "invalid_arguments");
}
