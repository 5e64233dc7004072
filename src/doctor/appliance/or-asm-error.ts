import { AsmError } from "../../asm/index.ts";

/** Gives the appliance's failure as a value. Any other error is a fault of the bot, and is thrown. */
export async function orAsmError<T>(call: Promise<T>): Promise<T | AsmError> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof AsmError) return error;
    throw error;
  }
}
