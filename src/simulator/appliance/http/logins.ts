import { createHmac, randomBytes } from "node:crypto";
import { type Json, text } from "../document.ts";
import { loginDomain, type Product } from "../products.ts";
import { invalid, Refusal } from "../refusal.ts";
import { documentReply, NO_CONTENT, type Reply, textReply } from "./reply.ts";
import { API_PREFIX, bodyOf, type Request } from "./route.ts";

const MINUTE = 60_000;
const REFRESH_LIFETIME_MS = 30 * MINUTE;
const VERSION = "4.5";
/** The storage side is not simulated, but Ansible's `info` lists its systems before all else. */
const SYSTEMS = [
  { id: "5eed000000000001", name: "lab", systemVersionName: `PowerFlex ${VERSION}` },
];

export interface Account {
  username: string;
  password: string;
}

export interface LoginPolicy {
  account: Account;
  product: Product;
  /** The appliance's own idea of the time, skew included. */
  clock: () => number;
  keyLifetimeMs: number | undefined;
  clockToleranceMs: number;
}

export interface Logins {
  /** Answers what is asked of the gateway itself, such as a login, and nothing else. */
  answer(request: Request): Reply | undefined;
  /** Throws unless the request comes from someone who is logged in. */
  check(request: Request): void;
  expireAll(): void;
}

export function createLogins(policy: LoginPolicy): Logins {
  return policy.product === "powerflex-4" ? bearerLogins(policy) : signedLogins(policy);
}

function signedLogins(policy: LoginPolicy): Logins {
  const { account, clock, keyLifetimeMs = 60 * MINUTE } = policy;
  const domain = loginDomain(policy.product);
  const keys = new Map<string, { apiSecret: string; expiresAt: number }>();
  return {
    answer(request) {
      if (request.method !== "POST") return undefined;
      if (request.path.replace(/\/$/, "") !== `${API_PREFIX}/Authenticate`) return undefined;
      const body = bodyOf(request, "AuthenticateRequest");
      if (body.domain !== domain) throw badLogin();
      if (body.userName !== account.username || body.password !== account.password) {
        throw badLogin();
      }
      const [apiKey, apiSecret] = [randomHex(12), randomHex(24)];
      keys.set(apiKey, { apiSecret, expiresAt: clock() + keyLifetimeMs });
      const user = { userName: account.username, domain, role: "Administrator" };
      return documentReply("AuthenticateResponse", { ...user, apiKey, apiSecret }, 201);
    },
    check({ headers, method, path }) {
      const apiKey = String(headers["x-dell-auth-key"]);
      const timestamp = String(headers["x-dell-auth-timestamp"]);
      const key = keys.get(apiKey);
      if (!key || key.expiresAt <= clock()) throw denied("BAD_KEY", "The key is not valid.");
      const skew = Math.abs(Number(timestamp) * 1000 - clock());
      if (!/^\d+$/.test(timestamp) || skew > policy.clockToleranceMs) {
        throw denied("BAD_TIMESTAMP", "The timestamp is not valid.");
      }
      const signed = [apiKey, method, path, headers["user-agent"] ?? "", timestamp].join(":");
      const signature = createHmac("sha256", key.apiSecret).update(signed).digest("base64");
      if (headers["x-dell-auth-signature"] !== signature) {
        throw denied("BAD_SIGNATURE", "The signature is not valid.");
      }
    },
    expireAll: () => keys.clear(),
  };
}

function bearerLogins({ account, clock, keyLifetimeMs = 5 * MINUTE }: LoginPolicy): Logins {
  const accessExpiry = new Map<string, number>();
  const basicExpiry = new Map<string, number>();
  const refreshable = new Map<string, { accessToken: string; expiresAt: number }>();

  function issueTokens(): Reply {
    const [accessToken, refreshToken] = [randomHex(32), randomHex(32)];
    accessExpiry.set(accessToken, clock() + keyLifetimeMs);
    refreshable.set(refreshToken, { accessToken, expiresAt: clock() + REFRESH_LIFETIME_MS });
    // One lifetime is a number and one a string, since both spellings occur.
    const tokens = {
      access_token: accessToken,
      refresh_token: refreshToken,
      expires_in: Math.ceil(keyLifetimeMs / 1000),
      refresh_expires_in: String(REFRESH_LIFETIME_MS / 1000),
    };
    return jsonReply(tokens);
  }

  function requireLive(expiry: Map<string, number>, token: string): void {
    if ((expiry.get(token) ?? Number.NEGATIVE_INFINITY) > clock()) return;
    throw denied("BAD_TOKEN", "The access token is not valid.");
  }

  /** Uses a refresh token up, and returns the access token that was issued with it. */
  function redeem(request: Request): string {
    const refreshToken = text(bodyOf(request), "refresh_token");
    const login = refreshable.get(refreshToken);
    refreshable.delete(refreshToken);
    if (login && login.expiresAt > clock()) return login.accessToken;
    throw denied("BAD_TOKEN", "The refresh token is not valid.");
  }

  const endpoints: Record<string, (request: Request) => Reply> = {
    "POST /rest/auth/login": (request) => {
      const { username, password } = bodyOf(request);
      if (username !== account.username || password !== account.password) throw badLogin();
      return issueTokens();
    },
    "POST /rest/auth/update-token": (request) => {
      redeem(request);
      return issueTokens();
    },
    "POST /rest/auth/logout": (request) => {
      accessExpiry.delete(request.rawBody === "" ? bearerOf(request) : redeem(request));
      return NO_CONTENT;
    },
    // The older login, by which Dell's SDK learns the version. Its token opens nothing else.
    "GET /api/login": (request) => {
      if (basicPasswordOf(request, account) !== account.password) throw badLogin();
      const token = randomHex(32);
      basicExpiry.set(token, clock() + keyLifetimeMs);
      return jsonReply(token);
    },
    "GET /api/version": (request) => {
      const token = basicPasswordOf(request, account);
      requireLive(token ? basicExpiry : accessExpiry, token ?? bearerOf(request));
      return jsonReply(VERSION);
    },
    "GET /api/types/System/instances": (request) => {
      requireLive(accessExpiry, bearerOf(request));
      return jsonReply(SYSTEMS);
    },
  };

  return {
    answer(request) {
      const endpoint = endpoints[`${request.method} ${request.path}`];
      if (endpoint && request.xmlRoot) throw invalid("BAD_BODY", "The gateway takes only JSON.");
      return endpoint?.(request);
    },
    check: (request) => requireLive(accessExpiry, bearerOf(request)),
    expireAll() {
      accessExpiry.clear();
      basicExpiry.clear();
    },
  };
}

function bearerOf({ headers }: Request): string {
  return /^Bearer (.+)$/.exec(headers.authorization ?? "")?.[1] ?? "";
}

function basicPasswordOf({ headers }: Request, { username }: Account): string | undefined {
  const encoded = /^Basic (.+)$/.exec(headers.authorization ?? "")?.[1] ?? "";
  const pair = Buffer.from(encoded, "base64").toString();
  return pair.startsWith(`${username}:`) ? pair.slice(username.length + 1) : undefined;
}

function jsonReply(value: Json): Reply {
  return textReply("application/json", JSON.stringify(value));
}

function randomHex(bytes: number): string {
  return randomBytes(bytes).toString("hex");
}

function denied(code: string, message: string): Refusal {
  return new Refusal(401, code, message);
}

function badLogin(): Refusal {
  return denied("BAD_LOGIN", "The user name, domain or password is not correct.");
}
