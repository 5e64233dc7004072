import type { PeerCertificate } from "../../asm/index.ts";
import type { ApplianceConfig } from "../../config/appliance.ts";
import { DAY } from "../../text/duration.ts";
import { type Finding, failed, ok, warning } from "../finding.ts";

const WARN_BEFORE_EXPIRY = 30 * DAY;

const day = (time: number): string => new Date(time).toISOString().slice(0, 10);

export function describeCertificate(certificate: PeerCertificate): string {
  const { subject, issuer, validFrom, validTo } = certificate;
  return `It is for ${subject}, from ${issuer}, valid ${day(validFrom)} to ${day(validTo)}.`;
}

export function trusted(
  { fingerprint, validTo }: PeerCertificate,
  { tls }: ApplianceConfig,
  now: number,
): Finding {
  const pin = `Its fingerprint is ${fingerprint}`;
  // A pin holds whatever the certificate's dates are.
  if (tls?.fingerprint) return ok("The certificate is the pinned one.", pin);
  const text = `The certificate is trusted until ${day(validTo)}.`;
  if (validTo - now > WARN_BEFORE_EXPIRY) return ok(text, pin);
  return warning(text, "Renew it before then, or the bot will refuse the appliance.", pin);
}

export function untrusted(
  certificate: PeerCertificate,
  name: string,
  { tls }: ApplianceConfig,
): Finding {
  let fault = "is not trusted";
  if (tls?.ca) fault = "does not match tls.ca, the host's name or today's date";
  if (tls?.fingerprint) fault = "is not the pinned one";
  return failed(
    `The certificate ${fault}, so the password was not sent.`,
    describeCertificate(certificate),
    `If the appliance's console shows the same fingerprint, put this under appliances.${name}:`,
    `tls: { fingerprint: "${certificate.fingerprint}" }`,
  );
}
