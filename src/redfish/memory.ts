import { z } from "zod";

const refusalSchema = z.object({
  at: z.number(),
  /** The service tag of the iDRAC that refused. */
  tag: z.string(),
  /** Nothing says that the others would take the login. */
  pausesAll: z.boolean(),
  /** A salted hash of the login, so that a corrected one need not wait. */
  salt: z.string(),
  hash: z.string(),
});

export const rememberedSchema = z.object({
  /** Certificates' fingerprints, by service tag. */
  pins: z.record(z.string(), z.string()),
  refused: z.array(refusalSchema).optional(),
});

export type RefusedLogin = z.output<typeof refusalSchema>;
export type Remembered = z.output<typeof rememberedSchema>;

/** Where the guards keep what must outlive a restart, and hold for every replica. */
export interface Memory {
  read(): Promise<Remembered>;
  /** Nothing else may write between the read and the write. Gives what is remembered afterwards. */
  update(change: (was: Remembered) => Remembered): Promise<Remembered>;
}
