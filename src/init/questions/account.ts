import { z } from "zod";
import { AsmError, PRODUCT_IDS, type ProductId, productOf } from "../../asm/index.ts";
import { dotenvLine } from "../../config/dotenv.ts";
import { text } from "../../config/values.ts";
import { SetupError } from "../../text/refusal.ts";
import { ask, fitting, type Interview } from "../dialogue/interview.ts";
import { findProduct, LOGIN_ORDER } from "../find-product.ts";
import type { Address } from "./address.ts";

export interface Account {
  username: string;
  password: string;
  domain: string | undefined;
  product: ProductId;
}

interface Earlier {
  username?: string | undefined;
  domain?: string | undefined;
  password: { answer: string | undefined; from: string };
}

const PRODUCTS = PRODUCT_IDS.map((value) => ({ value, label: productOf(value).label }));
const productId = z.enum(PRODUCT_IDS, `must be one of ${PRODUCT_IDS.join(", ")}.`);

/** Logs in. After a failure nothing is sent unasked, and then only to the product that is named. */
export async function askForAccount(
  interview: Interview,
  address: Address,
  earlier: Earlier,
  failures = 0,
): Promise<Account> {
  const { flags, prompts } = interview;
  const domain = flags.answers.domain || earlier.domain;
  const username = await askForUsername(interview, earlier.username);
  const password = await askForPassword(interview, earlier.password);
  // With a domain of the account's own, the two older products have the very same login.
  const mustBeNamed = failures > 0 || domain !== undefined || flags.answers.product !== undefined;
  const candidates = mustBeNamed ? [await askForProduct(interview)] : LOGIN_ORDER;
  const login = { username, password, domain };
  const product = await interview.wait("Logging in", () =>
    findProduct({ ...address, ...login }, candidates),
  );
  if (!(product instanceof AsmError)) {
    interview.tell(`${username} can log in. It is ${productOf(product).label}.`);
    return { ...login, product };
  }

  interview.warn(product.message);
  const question = "Too many refused logins can lock the account. Try again?";
  if (!(await prompts?.confirm(question, failures === 0))) {
    throw new SetupError(
      "The login failed, and was not repeated. Try the account in the web console, then check " +
        "--username, --password and --domain. With --product, only one login is sent.",
    );
  }
  const { username: _, password: __, product: ___, ...answers } = flags.answers;
  const afresh = { ...interview, flags: { ...flags, answers } };
  const forgotten = { ...earlier.password, answer: undefined };
  return askForAccount(afresh, address, { username, domain, password: forgotten }, failures + 1);
}

function askForUsername(interview: Interview, usual: string | undefined): Promise<string> {
  return ask(interview, "username", {
    put: (prompts) => prompts.text("The bot's user name on the appliance", usual),
    accept: fitting(text, "The user name"),
  });
}

function askForPassword(interview: Interview, known: Earlier["password"]): Promise<string> {
  return ask(interview, "password", {
    known,
    put: (prompts) => prompts.secret("Its password"),
    accept(password) {
      if (!/^\P{Cc}+$/u.test(password)) {
        throw new SetupError("The password is empty, or holds a line break or control character.");
      }
      // One that .env cannot hold is refused now, and not after the last question.
      if (password !== known.answer) dotenvLine(known.from, password);
      return password;
    },
  });
}

function askForProduct(interview: Interview): Promise<ProductId> {
  const search = (typed: string): typeof PRODUCTS =>
    PRODUCTS.filter(({ value, label }) =>
      `${value} ${label}`.toLowerCase().includes(typed.toLowerCase()),
    );
  return ask(interview, "product", {
    put: (prompts) => prompts.pick("Which product is it?", search),
    accept: fitting(productId, "It"),
  });
}
