import { unescape as percentDecode } from "node:querystring";
import { z } from "zod";
import { listOf, text } from "./values.ts";

// No message here quotes the value, which may be a secret.

/** A / ? or # in a password ends the login early. An @ in a path alone is no sign of that. */
const CUT_LOGIN = /:\/\/[^/?#@]*:[^/?#]*[/?#].*@/;

const url = z
  .string()
  .trim()
  .refine((given) => !CUT_LOGIN.test(given), "needs its password percent-encoded: / is %2F.")
  .pipe(
    z.url({ protocol: /^https?$/, error: "must be a URL that starts with https:// or http://." }),
  );

/** Takes the address of the API too, as Prometheus's logs show it. */
const peer = url.transform((given) => given.replace(/(\/api\/v2\/alerts)?\/*([?#].*)?$/, ""));

const secret = z
  .string()
  .trim()
  .refine((given) => {
    // Node skips whatever is not Base64, and would sign with another key than the receiver's.
    const isBase64 = /^(whsec_)?[A-Za-z0-9+/]+={0,2}$/.test(given);
    return isBase64 && keyIn(given).length >= 24 && keyIn(given).length <= 64;
  }, "must be whsec_ and then 24 to 64 bytes in Base64. Make one with: echo whsec_$(openssl rand -base64 32)");

const pagerduty = z.strictObject({
  routingKey: text
    .transform((key) => key.trim())
    .refine((key) => key !== "", "is empty. Give it a value.")
    .describe("The integration key of an Events API v2 integration"),
  url: url.default("https://events.pagerduty.com/v2/enqueue"),
  warnings: z
    .union([z.boolean(), z.stringbool()], "must be true or false.")
    .default(false)
    .describe("Also sends what is only yellow or unknown"),
});

const alertmanager = z.strictObject({
  urls: listOf(peer)
    .refine((urls) => urls.length > 0, "needs the URL of each peer.")
    .refine(areDistinct, "names one peer twice.")
    .describe("Every peer of the cluster, and no load balancer"),
});

const webhook = z.strictObject({
  url,
  secret: listOf(secret)
    .refine((secrets) => secrets.length > 0, "is empty. Give it a value.")
    .describe("Signs each event. A list signs with each, for a rotation"),
});

export const pagingSchema = z.strictObject({
  pagerduty: pagerduty.optional(),
  alertmanager: alertmanager.optional(),
  webhook: webhook.optional(),
  heartbeat: z.strictObject({ url }).optional().describe("Pinged each minute while the bot works"),
});

export type PagingConfig = z.output<typeof pagingSchema>;
export type PagerDutyConfig = z.output<typeof pagerduty>;
export type WebhookConfig = z.output<typeof webhook>;

function areDistinct(urls: string[]): boolean {
  const places = urls.map((each) => URL.parse(each)).map((at) => `${at?.host}${at?.pathname}`);
  return new Set(places).size === places.length;
}

/** The bytes that a webhook's secret stands for. */
export function keyIn(secret: string): Buffer {
  return Buffer.from(secret.replace(/^whsec_/, ""), "base64");
}

/** Whoever has the URL of a heartbeat or a webhook can use it, so those count too. */
export function pagingSecrets(config: PagingConfig = {}): string[] {
  const { pagerduty, alertmanager, webhook, heartbeat } = config;
  const secretUrls = [webhook?.url, heartbeat?.url];
  const logins = [pagerduty?.url, ...(alertmanager?.urls ?? []), ...secretUrls]
    .flatMap((each) => URL.parse(each ?? "") ?? [])
    .filter(({ username, password }) => username || password)
    .flatMap(({ username, password }) => [
      password,
      percentDecode(password),
      Buffer.from(percentDecode(`${username}:${password}`)).toString("base64"),
    ]);
  const keys = webhook?.secret.map((each) => each.replace(/^whsec_/, "")) ?? [];
  return [pagerduty?.routingKey, ...keys, ...secretUrls, ...logins].flatMap((each) => each || []);
}
