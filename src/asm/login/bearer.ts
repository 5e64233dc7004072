import { z } from "zod";
import { absentWhen } from "../error.ts";
import { decode, number, requiredText, text } from "../models/fields.ts";
import type { Reply } from "../transport/exchange.ts";
import { newDraft } from "../wire/document.ts";
import type { Fields } from "../wire/part.ts";
import { documentIn } from "../wire/payload.ts";
import { clockSkewOf } from "./clock-skew.ts";
import type { Account, Grant, Login, Post } from "./grant.ts";

const RENEW_AT_SHARE_OF_LIFE = 0.8;
const USUAL_LIFE_SECONDS = 300;

const tokens = z.object({ access_token: requiredText, refresh_token: text, expires_in: number });

const ifAnswered = absentWhen(({ kind, status }) => status !== undefined || kind === "bad-reply");

export function bearerLogin(
  post: Post,
  { username, password }: Account,
  { now, monotonic }: Record<"now" | "monotonic", () => number>,
): Login {
  let refreshToken: string | undefined;
  let headers: Record<string, string> = {};

  const call = (action: string, fields: Fields, extra = headers): Promise<Reply> =>
    post(`/rest/auth/${action}`, newDraft("json", action, fields), extra);

  function accept(reply: Reply): Grant {
    const granted = decode(tokens, documentIn(reply)?.data());
    const own = { authorization: `Bearer ${granted.access_token}` };
    const lifeMs = (granted.expires_in || USUAL_LIFE_SECONDS) * 1000;
    refreshToken = granted.refresh_token ?? refreshToken;
    headers = own;
    return {
      role: undefined,
      clockSkewSeconds: clockSkewOf(reply, now()),
      secrets: [granted.access_token, refreshToken ?? ""],
      renewAt: monotonic() + lifeMs * RENEW_AT_SHARE_OF_LIFE,
      headers: () => own,
      logout: () => call("logout", { refresh_token: refreshToken }),
    };
  }

  async function renew(): Promise<Grant | undefined> {
    if (!refreshToken) return undefined;
    return call("update-token", { refresh_token: refreshToken }).then(accept).catch(ifAnswered);
  }

  return async () => {
    const renewed = await renew();
    if (renewed) return renewed;
    refreshToken = undefined;
    return accept(await call("login", { username, password }, {}));
  };
}
