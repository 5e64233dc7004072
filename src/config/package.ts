import { createRequire } from "node:module";
import { z } from "zod";

/** What package.json says of this release. */
export const PACKAGE = z
  .object({ version: z.string(), description: z.string() })
  .parse(createRequire(import.meta.url)("../../package.json"));
