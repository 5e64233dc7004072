import { expect, test } from "vitest";
import { pagingSchema, pagingSecrets } from "../../src/config/paging.ts";
import { WEBHOOK_SECRET as secret } from "../support/pagers.ts";

const url = "https://hooks.invalid/hunter2";

test.each([
  [{ webhook: { url, secret: "hunter2" } }, "24 to 64 bytes"],
  [{ webhook: { url, secret: `${secret}!hunter2` } }, "24 to 64 bytes"],
  [{ webhook: { url, secret: [] } }, "is empty"],
  [{ heartbeat: { url: "hc.invalid/hunter2" } }, "starts with https://"],
  [{ alertmanager: { urls: "http://bot:hunter2/x@am.invalid" } }, "percent-encoded"],
  [{ alertmanager: { urls: ["http://am.invalid", "http://am.invalid/api/v2/alerts"] } }, "twice"],
  [{ alertmanager: { urls: [] } }, "each peer"],
  [{ pagerduty: { routingKey: " " } }, "is empty"],
])("%j is refused, and not quoted", (paging, words) => {
  const messages = pagingSchema.safeParse(paging).error.issues.map(({ message }) => message);
  expect(messages.join()).toContain(words);
  expect(messages.join()).not.toContain("hunter2");
});

test("a URL that is a key, and a password in any form, count as secrets", () => {
  const heartbeat = { url: "https://hc.invalid/a@b" };
  const paging = pagingSchema.parse({
    heartbeat,
    alertmanager: { urls: "http://u:p%2Fw@am.invalid" },
  });
  expect(pagingSecrets(paging)).toEqual([heartbeat.url, "p%2Fw", "p/w", btoa("u:p/w")]);
});
