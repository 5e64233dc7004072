import type { IncomingMessage } from "node:http";
import { type Doc, type Generation, ROOT, type Routes } from "./hardware.ts";

const FAILURES_ALLOWED = 3;
const WINDOW_MS = 60_000;

export interface Answer {
  status: number;
  /** A string is sent as it is. */
  body: Doc | string;
  headers?: Record<string, string>;
}

export interface Account {
  username: string;
  password: string;
}

/** Three failed logins within a minute block the caller, with the right password too. */
export class Logins {
  readonly #account: Account;
  readonly #penaltyMs: number;
  #failures: number[] = [];
  #blockedUntil = Number.NEGATIVE_INFINITY;
  hasLockedOut = false;

  constructor(account: Account, generation: Generation) {
    this.#account = account;
    this.#penaltyMs = generation === "idrac8" ? 600_000 : 60_000;
  }

  accepts(authorization: string | undefined, now: number): boolean {
    if (authorization === undefined || now < this.#blockedUntil) return false;
    const [scheme, encoded = ""] = authorization.split(" ");
    const { username, password } = this.#account;
    const given = Buffer.from(encoded, "base64").toString();
    if (scheme === "Basic" && given === `${username}:${password}`) return true;
    this.#failures = [...this.#failures.filter((at) => now - at < WINDOW_MS), now];
    if (this.#failures.length < FAILURES_ALLOWED) return false;
    this.#blockedUntil = now + this.#penaltyMs;
    this.hasLockedOut = true;
    return false;
  }
}

export function refusal(status: number, Message: string): Answer {
  const error = { code: "Base.1.2.GeneralError", "@Message.ExtendedInfo": [{ Message }] };
  return { status, body: { error } };
}

/** What an iDRAC with these replies answers to a read-only account. */
export function answer(
  { method, url = "", headers }: IncomingMessage,
  routes: Routes,
  generation: Generation,
  isLoggedIn: () => boolean,
): Answer {
  const [given = "", query] = url.split("?");
  const path = given.replace(/\/$/, "");
  const needsLogin = path !== ROOT || headers.authorization !== undefined;
  if (needsLogin && !isLoggedIn()) return refusal(401, "The credentials are missing or invalid.");
  if (method !== "GET") return refusal(403, "The account lacks the privilege for this.");
  if (!headers.accept?.includes("application/json")) return refusal(406, "Ask for JSON.");
  const read = (at: string): Doc | undefined => routes[at] && { "@odata.id": at, ...routes[at] };
  const doc = read(path);
  if (!doc) return refusal(generation === "idrac8" ? 400 : 404, "The resource was not found.");
  if (query === undefined) return { status: 200, body: doc };

  if (decodeURIComponent(query) !== "$expand=*($levels=1)") return refusal(400, "Unknown query.");
  if (generation === "idrac8")
    return { status: 200, body: '{"Members":[{"error":{"code":"LIC501"' };
  if (!Array.isArray(doc.Members)) return { status: 200, body: doc };
  const Members = doc.Members.map((member: Doc) => read(String(member["@odata.id"])) ?? member);
  return { status: 200, body: { ...doc, Members } };
}
