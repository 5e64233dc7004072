import { createHmac } from "node:crypto";
import { z } from "zod";
import { decode, requiredText, text } from "../models/fields.ts";
import { newDraft } from "../wire/document.ts";
import type { Format } from "../wire/part.ts";
import { documentIn } from "../wire/payload.ts";
import { clockSkewOf } from "./clock-skew.ts";
import { type Account, type Login, type Post, USER_AGENT } from "./grant.ts";

const authenticated = z.object({ apiKey: requiredText, apiSecret: requiredText, role: text });

export interface Signing {
  apiKey: string;
  apiSecret: string;
  method: string;
  /** With `/Api/V1` and without the query. */
  path: string;
  userAgent: string;
  /** Unix seconds. */
  timestamp: number;
}

export function sign({ apiKey, apiSecret, method, path, userAgent, timestamp }: Signing): string {
  const request = [apiKey, method, path, userAgent, timestamp].join(":");
  return createHmac("sha256", apiSecret).update(request).digest("base64");
}

export function signedLogin(
  post: Post,
  account: Account,
  format: Format,
  now: () => number,
): Login {
  const { username: userName, domain, password } = account;
  return async () => {
    const body = newDraft(format, "AuthenticateRequest", { userName, domain, password });
    const reply = await post("/Api/V1/Authenticate", body);
    const { role, ...keys } = decode(authenticated, documentIn(reply)?.data());
    return {
      role,
      clockSkewSeconds: clockSkewOf(reply, now()),
      secrets: [keys.apiKey, keys.apiSecret],
      renewAt: Number.POSITIVE_INFINITY,
      headers(method, path) {
        const timestamp = Math.floor(now() / 1000);
        return {
          "x-dell-auth-key": keys.apiKey,
          "x-dell-auth-timestamp": String(timestamp),
          "x-dell-auth-signature": sign({
            ...keys,
            method,
            path,
            userAgent: USER_AGENT,
            timestamp,
          }),
        };
      },
    };
  };
}
