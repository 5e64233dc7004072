import type { AsmError, LoginResult, Product } from "../../asm/index.ts";
import { formatDuration, SECOND } from "../../text/duration.ts";
import { type Finding, failed, ok, unchecked, warning } from "../finding.ts";

/** Dell does not say how much is tolerated. The client blames the clock from here on too. */
const LARGE_SKEW_SECONDS = 60;

export function refusedLogin({ kind, message }: AsmError, name: string, product: Product): Finding {
  const keys = kind === "login" ? "username, password and domain" : "url and product";
  return failed(
    `The login failed. ${message}`,
    `Check ${keys} under appliances.${name}. It was taken for ${product.label}.`,
  );
}

export function checkRole({ role }: LoginResult): Finding {
  const advice = "On the appliance, give the account the Administrator role.";
  if (!role) return unchecked("The appliance does not say which role the account has.");
  const text = `The account's role is ${role}.`;
  if (/^admin/i.test(role)) return ok(text);
  if (/read.?only/i.test(role)) return failed(`${text} Every change will be refused.`, advice);
  return warning(`${text} It may be refused changes, or not see every deployment.`, advice);
}

export function checkClock({ clockSkewSeconds: skew }: LoginResult, product: Product): Finding {
  if (skew === undefined) return unchecked("The appliance does not say what time it has.");
  if (Math.abs(skew) < LARGE_SKEW_SECONDS) return ok("Its clock is within a minute of ours.");
  const gap = `${formatDuration(Math.abs(skew) * SECOND)} ${skew > 0 ? "ahead of" : "behind"}`;
  const text = `Its clock is ${gap} ours`;
  const advice = "Set both clocks by NTP.";
  if (product.login === "signed")
    return failed(`${text}, and requests are signed with the time.`, advice);
  return warning(`${text}, so the times that it reports will mislead.`, advice);
}
