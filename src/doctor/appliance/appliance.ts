import { isIP } from "node:net";
import { orAsmError } from "../../asm/error.ts";
import { AsmClient, AsmError, peerCertificate } from "../../asm/index.ts";
import type { ApplianceConfig } from "../../config/appliance.ts";
import { type ProxySettings, proxyFor } from "../../config/proxy.ts";
import { type Finding, failed, ok, unchecked } from "../finding.ts";
import { checkAlerts } from "./alerts.ts";
import { trusted, untrusted } from "./certificate.ts";
import { checkClock, checkRole, refusedLogin } from "./login.ts";
import { checkReplies } from "./replies.ts";

export interface Surroundings {
  now: () => number;
  /** Gives a host name's address, or throws. */
  resolve(host: string): Promise<string>;
}

interface Subject extends Surroundings {
  name: string;
  appliance: ApplianceConfig;
  proxy: ProxySettings;
  /** Called once the login has worked, for checks that span all appliances. */
  whenLoggedIn(client: AsmClient): Promise<void>;
}

const after = (step: string, rest: string): Finding => unchecked(`${rest} need ${step} first.`);

/** Each step needs the one before it. */
export async function checkAppliance(subject: Subject): Promise<Finding[]> {
  const proxy = proxyFor(subject.appliance.url, subject.proxy);
  const address = await checkAddress(subject, proxy);
  if (address.verdict !== "failed") return [address, ...(await checkConnection(subject, proxy))];
  return [address, after("an address", "The certificate, login, role, clock and replies")];
}

async function checkAddress(subject: Subject, proxy: string | undefined): Promise<Finding> {
  const host = new URL(subject.appliance.url).hostname.replace(/^\[|\]$/g, "");
  if (proxy) {
    const text = `DNS is left to the proxy ${new URL(proxy).host}.`;
    return unchecked(text, `To go direct, add ${host} to NO_PROXY.`);
  }
  if (isIP(host)) return ok(`${host} is an address, and needs no DNS.`);
  const advice = `Check appliances.${subject.name}.url, and this machine's DNS.`;
  return subject.resolve(host).then(
    (address) => ok(`${host} resolves to ${address}.`),
    () => failed(`${host} does not resolve.`, advice),
  );
}

async function checkConnection(subject: Subject, proxy: string | undefined): Promise<Finding[]> {
  const { name, appliance, now } = subject;
  const route = { proxy, timeoutMs: appliance.timeout };
  const certificate = await orAsmError(peerCertificate(appliance.url, route));
  if (certificate instanceof AsmError) {
    const rest = "The certificate, login, role, clock and replies";
    return [failed(certificate.message), after("a connection", rest)];
  }

  const client = new AsmClient({ ...appliance, ...route, now });
  try {
    // The client checks the certificate before it writes a byte, so this is the test of trust too.
    const login = await orAsmError(client.login());
    if (login instanceof AsmError && login.kind === "certificate") {
      const rest = "The login, role, clock and replies";
      return [untrusted(certificate, name, appliance), after("a trusted certificate", rest)];
    }
    if (login instanceof AsmError) {
      const wasAnswered = login.kind === "login" || login.status !== undefined;
      return [
        wasAnswered
          ? trusted(certificate, appliance, now())
          : unchecked("Only an answer to the login would show that the certificate is trusted."),
        refusedLogin(login, name, client.product),
        after("a login", "The role, clock and replies"),
      ];
    }
    await subject.whenLoggedIn(client);
    return [
      trusted(certificate, appliance, now()),
      ok(`${appliance.username} can log in.`),
      checkRole(login),
      checkClock(login, client.product),
      ...(await checkReplies(client)),
      ...(await checkAlerts(client)),
    ];
  } finally {
    await client.close();
  }
}
