import { z } from "zod";

export const rememberedSchema = z.object({
  /** Certificates' fingerprints, by service tag. */
  pins: z.record(z.string(), z.string()),
  refusals: z
    .object({
      /** A salted hash of the login that was refused, so that a corrected one need not wait. */
      salt: z.string(),
      hash: z.string(),
      /** When, by service tag. */
      at: z.record(z.string(), z.number()),
    })
    .optional(),
});

export type Remembered = z.output<typeof rememberedSchema>;

/** Where the guards keep what must outlive a restart, and hold for every replica. */
export interface Memory {
  read(): Promise<Remembered>;
  /** Nothing else may write between the read and the write. Gives what is remembered afterwards. */
  update(change: (was: Remembered) => Remembered): Promise<Remembered>;
}
