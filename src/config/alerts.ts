import { z } from "zod";
import { duration } from "../text/duration.ts";

export const alertsSchema = z.strictObject({
  settleAfter: duration.prefault("10m").describe("How long a recovery must hold"),
});
