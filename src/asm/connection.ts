import { setTimeout as sleep } from "node:timers/promises";
import { AsmError, unsent } from "./error.ts";
import { LIMITS } from "./limits.ts";
import { bearerLogin } from "./login/bearer.ts";
import { clockRefusalOf } from "./login/clock-skew.ts";
import { type Grant, type Post, USER_AGENT } from "./login/grant.ts";
import { Session } from "./login/session.ts";
import { signedLogin } from "./login/signed.ts";
import { SentSecrets } from "./masking/sent-secrets.ts";
import type { AsmClientOptions } from "./options.ts";
import type { Product } from "./product.ts";
import { type Call, mediaHeaders, pathOf, queryOf } from "./transport/call.ts";
import { type Reply, timedOut } from "./transport/exchange.ts";
import { refusalOf, succeeded } from "./transport/refusal.ts";
import { proxyUrl, webUrl } from "./transport/socket.ts";
import { createTransport, type Transport } from "./transport/transport.ts";
import { documentOf } from "./wire/document.ts";
import { secretsIn } from "./wire/secrets.ts";

const RETRY_AFTER_MS = [100, 300];
const LOGOUT_WAIT_MS = 3000;

function isPassing(error: unknown): boolean {
  if (!(error instanceof AsmError)) return false;
  return error.kind === "unreachable" || (error.kind === "server" && error.status !== 501);
}

/** A shared login runs on its own deadline, which may be later than this call's. */
function within(deadline: AbortSignal, grant: Promise<Grant>): Promise<Grant> {
  return new Promise((resolve, reject) => {
    const expire = (): void => reject(timedOut("no"));
    deadline.addEventListener("abort", expire, { once: true });
    grant.then(resolve, reject).finally(() => deadline.removeEventListener("abort", expire));
    if (deadline.aborted) expire();
  });
}

/** Authorised calls to one appliance. All that decides whether a request is repeated is here. */
export class Connection {
  readonly session: Session;
  readonly #transport: Transport;
  readonly #secrets: SentSecrets;
  readonly #signed: boolean;
  readonly #timeoutMs: number;
  readonly #now: () => number;
  #closed = false;

  constructor(options: AsmClientOptions, product: Product) {
    const { username, password, tls = {}, timeoutMs = 30_000, now = Date.now } = options;
    const { monotonic = options.now ?? (() => performance.now()) } = options;
    const url = webUrl(options.url, "appliance's");
    if (url.protocol === "http:" && (tls.ca || tls.fingerprint)) {
      throw unsent("rejected", "A CA or fingerprint needs an https:// URL.");
    }
    const route = { url, proxy: proxyUrl(options.proxy), ca: tls.ca, timeoutMs };
    this.#transport = createTransport(route, tls.fingerprint);
    this.#secrets = new SentSecrets([password, ...(options.secrets ?? [])], options.secretMemory);
    this.#signed = product.login === "signed";
    this.#timeoutMs = timeoutMs;
    this.#now = now;
    const account = { username, password, domain: options.domain ?? product.domain };
    const login = this.#signed
      ? signedLogin(this.#post, account, options.format ?? "json", now)
      : bearerLogin(this.#post, account, { now, monotonic });
    this.session = new Session(login, monotonic);
  }

  deadline(): AbortSignal {
    return AbortSignal.timeout(this.#timeoutMs);
  }

  /** Gives a 2xx reply, or throws an AsmError. */
  async send(call: Call): Promise<Reply> {
    await this.#secrets.note(secretsIn(call.body?.data()));
    const deadline = call.deadline ?? this.deadline();
    for (const pause of call.changes ? [] : RETRY_AFTER_MS) {
      try {
        return await this.#authorised(call, deadline);
      } catch (error) {
        if (!isPassing(error) || this.#closed) throw error;
        await sleep(pause);
      }
    }
    return this.#authorised(call, deadline);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.race([this.session.end(), sleep(LOGOUT_WAIT_MS, undefined, { ref: false })]);
    await this.#transport.close();
  }

  async #authorised(call: Call, deadline: AbortSignal): Promise<Reply> {
    if (this.#closed) throw unsent("unreachable", "The client has been closed.");
    const path = pathOf(call);
    const sendWith = (grant: Grant): Promise<Reply> =>
      this.#transport.send({
        method: call.method,
        path: path + queryOf(call.query),
        headers: {
          "user-agent": USER_AGENT,
          ...mediaHeaders(call.accept, call.body?.format),
          ...grant.headers(call.method, path),
        },
        body: call.body?.reveal(),
        changes: call.changes,
        maxBytes: call.maxBytes ?? LIMITS.replyBytes,
        gather: call.gather,
        deadline,
      });

    let grant = await within(deadline, this.session.grant());
    let reply = await sendWith(grant);
    // The gateway may refuse a token that is good for all else, and must not pause the session.
    if (reply.status === 401 && call.onGateway) throw refusalOf(reply, grant.secrets);
    if (reply.status === 401) {
      grant = await within(deadline, this.session.grant(grant));
      reply = await sendWith(grant);
    }
    if (reply.status !== 401) this.session.resume();
    reply.secrets = await this.#secrets.all();
    if (succeeded(reply)) return reply;
    throw this.#refusal(reply, grant.secrets);
  }

  #refusal(reply: Reply, secrets: string[]): AsmError {
    const refusal = refusalOf(reply, secrets);
    if (reply.status !== 401) return refusal;
    // Even a new grant was refused. Logging in for every call would use up the login slots.
    const error = (this.#signed && clockRefusalOf(reply, this.#now())) || refusal;
    this.session.pause(error);
    return error;
  }

  readonly #post: Post = async (path, draft, headers) => {
    const body = documentOf(draft);
    const reply = await this.#transport.send({
      method: "POST",
      path,
      headers: { "user-agent": USER_AGENT, ...mediaHeaders(body.format, body.format), ...headers },
      body: body.reveal(),
      changes: false,
      maxBytes: LIMITS.replyBytes,
      deadline: this.deadline(),
    });
    if (succeeded(reply)) return reply;
    throw refusalOf(reply, secretsIn(body.data()));
  };
}
