import { orAsmError } from "../../asm/error.ts";
import { AsmError, type PeerCertificate, peerCertificate } from "../../asm/index.ts";
import { isPinned } from "../../asm/transport/certificate.ts";
import { applianceSchema } from "../../config/appliance.ts";
import { type ProxySettings, proxyFor } from "../../config/proxy.ts";
import { describeCertificate } from "../../doctor/appliance/certificate.ts";
import { SetupError } from "../../text/refusal.ts";
import { ask, fitting, type Interview } from "../dialogue/interview.ts";

/** Where the appliance is, and how it is known to be the right one. */
export interface Address {
  url: string;
  proxy: string | undefined;
  tls: { fingerprint: string } | undefined;
}

export async function askForAddress(
  interview: Interview,
  network: ProxySettings,
  usual: string | undefined,
): Promise<Address> {
  const { certificate, ...route } = await ask(interview, "url", {
    put: (prompts) => prompts.text("The appliance's address, such as asm.example.com", usual),
    accept(answer) {
      const url = fitting(applianceSchema.shape.url, "It")(answer);
      return interview.wait(`Reaching ${url}`, () => reach(url, proxyFor(url, network)));
    },
  });
  const { fingerprint } = certificate;
  interview.tell(
    `${route.url} shows a certificate.`,
    describeCertificate(certificate),
    "Its SHA-256 fingerprint is",
    fingerprint,
  );
  if (await shouldPin(interview, certificate)) return { ...route, tls: { fingerprint } };
  if (certificate.isTrusted) return { ...route, tls: undefined };
  throw new SetupError(
    "No CA that this machine trusts vouches for the certificate, so no password was sent.\n" +
      `If the appliance's console shows the same, pin it: --fingerprint ${fingerprint}`,
  );
}

async function reach(
  url: string,
  proxy: string | undefined,
): Promise<Omit<Address, "tls"> & { certificate: PeerCertificate }> {
  const certificate = await orAsmError(peerCertificate(url, { proxy }));
  if (!(certificate instanceof AsmError)) return { url, proxy, certificate };
  const detour =
    proxy &&
    `\nIt was tried through ${new URL(proxy).host}. To go direct, ` +
      `add ${new URL(url).hostname} to NO_PROXY and start again.`;
  throw new SetupError(certificate.message + (detour ?? ""));
}

async function shouldPin(
  { flags, prompts }: Interview,
  { fingerprint, isTrusted }: PeerCertificate,
): Promise<boolean> {
  // openssl prints a label before it.
  const expected = flags.answers.fingerprint?.replace(/^.*=/, "");
  if (expected !== undefined) {
    if (isPinned(fingerprint, expected)) return true;
    const fault = /^[\s:]*([0-9a-f][\s:]*){64}$/i.test(expected)
      ? "The certificate is another one"
      : "That is not a SHA-256 fingerprint, which has 32 pairs of hex digits";
    throw new SetupError(`--fingerprint: ${fault}, so no password was sent.`);
  }
  if (!flags.pin || !prompts) return false;
  const question = isTrusted
    ? "A CA that this machine trusts has signed it. Pin it all the same?"
    : "Does the appliance's console show the same fingerprint? Yes pins it.";
  return prompts.confirm(question, false);
}
