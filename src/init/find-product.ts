import { orAsmError } from "../asm/error.ts";
import { AsmClient, type AsmClientOptions, AsmError, type ProductId } from "../asm/index.ts";

/**
 * Only a login tells the products apart, and in this order the right password is never refused for
 * the account itself: the older two do not have PowerFlex 4's login, and each has its own domain.
 */
export const LOGIN_ORDER: readonly ProductId[] = ["powerflex-4", "asm", "powerflex-3"];

/** Locked, and too many requests. */
const ENOUGH = [423, 429];

/** Logs in once as each product, until one takes it. Else gives the failure that says most. */
export async function findProduct(
  options: AsmClientOptions,
  candidates: readonly ProductId[],
): Promise<ProductId | AsmError> {
  const failures: AsmError[] = [];
  for (const product of candidates) {
    const client = new AsmClient({ ...options, product });
    const login = await orAsmError(client.login()).finally(() => client.close());
    if (!(login instanceof AsmError)) return product;
    const wasAnswered = login.kind === "login" || login.status !== undefined;
    if (!wasAnswered || ENOUGH.includes(login.status ?? 0)) return login;
    failures.push(login);
  }
  return failures.reduce((best, next) => (next.status === 401 ? next : best));
}
