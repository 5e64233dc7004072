import type { Dialect } from "kysely";
import type { Database } from "./tables.ts";

/** What differs between SQLite and PostgreSQL. */
export interface Engine {
  name: "sqlite" | "postgres";
  dialect: Dialect;
  /** Runs first in every transaction, so that transactions happen one after another. */
  serialize(transaction: Database): Promise<void>;
  /** Whether this process holds `duty`, taking it if it is free. It is held until the process ends. */
  lead(duty: string): Promise<boolean>;
  /** Keeps other bots off the store where it cannot be shared, or refuses if one is there. */
  claim(): void;
  /** Clears erased data out of whatever journal still holds it. */
  scrub(): void;
  close(): Promise<void>;
}
