import { AsmError } from "../asm/error.ts";
import type { Reply } from "../asm/transport/exchange.ts";
import type { Transport } from "../asm/transport/transport.ts";
import { asValue, failureOf, notOffered, RedfishError, refusalOf } from "./error.ts";
import { type Mask, Resource } from "./resource.ts";

export const ROOT = "/redfish/v1";

const MOST_BYTES = 4 * 1024 * 1024;
/** Several times what a full server needs, and an end to a collection that has none. */
const MOST_CALLS = 400;
/** All the calls of a reader together get as long as this many slow ones. */
const SLOW_CALLS = 4;
const EXPAND = "?$expand=*($levels=1)";

export interface ReaderOptions {
  transport: Transport;
  origin: string;
  timeoutMs: number;
  mask: Mask;
  /** Without it, no password is sent. */
  authorization?: string;
  canExpand?: boolean;
}

/** The calls of one visit to one iDRAC. It can only GET, and it repeats no call. */
export class Reader {
  readonly #options: ReaderOptions;
  readonly #endsAt: number;
  #calls = 0;
  #canExpand: boolean;
  /** After this, nothing more is sent. */
  refusal: RedfishError | undefined;

  constructor(options: ReaderOptions) {
    this.#options = options;
    this.#endsAt = performance.now() + SLOW_CALLS * options.timeoutMs;
    this.#canExpand = options.canExpand ?? false;
  }

  async get(link: string | undefined, query = ""): Promise<Resource> {
    const { status, bytes } = await this.#send(this.#pathOf(link) + query);
    // An account that is locked or has no role can get 403. Later, that concerns the one path.
    if (status === 401 || (status === 403 && this.#calls === 1)) {
      this.refusal = new RedfishError("login", "the iDRAC refused the login");
      throw this.refusal;
    }
    if (status !== 200) throw refusalOf(status);
    const resource = new Resource(jsonIn(bytes), this.#options.mask);
    if (resource.isInline && !resource.has("error")) return resource;
    throw new RedfishError("reply", "the iDRAC's reply is not Redfish");
  }

  /** What a link leads to, unless that came along with it. */
  async follow(resource: Resource): Promise<Resource> {
    return resource.isInline ? resource : this.get(resource.link);
  }

  /** A collection's members, page by page. Those that are still links need `follow`. */
  async *members(collection: Resource): AsyncGenerator<Resource> {
    const inline = collection.all("Members");
    const isHere = inline.length > 0 && inline.every(({ isInline }) => isInline);
    let page = isHere
      ? collection
      : ((await this.#expanded(collection)) ?? (await this.get(collection.link)));
    const total = page.number("Members@odata.count") ?? Infinity;
    if (total > 0 && !page.isList("Members"))
      throw new RedfishError("reply", "the iDRAC's reply holds no list");
    const seen = new Set<string | Resource>();
    for (;;) {
      const fresh = page.all("Members").filter(({ link }) => !link || !seen.has(link));
      for (const member of fresh) seen.add(member.link ?? member);
      yield* fresh;
      // A last page can link on all the same: past the end, or to itself.
      const next = page.word("Members@odata.nextLink");
      if (!next || fresh.length === 0 || seen.size === total) return;
      page = await this.get(next, URL.parse(next, this.#options.origin)?.search);
    }
  }

  /** Some firmware offers this and then fails at it. */
  async #expanded({ link }: Resource): Promise<Resource | undefined> {
    if (!this.#canExpand) return undefined;
    const reply = await this.get(link, EXPAND).catch(asValue);
    if (reply instanceof Resource && reply.isList("Members")) return reply;
    this.#canExpand = false;
    return undefined;
  }

  #pathOf(link: string | undefined): string {
    if (!link) throw notOffered();
    const { origin } = this.#options;
    const url = URL.parse(link, origin);
    if (url?.origin === origin && `${url.pathname}/`.startsWith(`${ROOT}/`)) return url.pathname;
    throw new RedfishError("reply", "its link leads away from the iDRAC, and was not followed");
  }

  async #send(path: string): Promise<Reply> {
    const { transport, authorization, timeoutMs } = this.#options;
    const left = Math.ceil(this.#endsAt - performance.now());
    this.#calls += 1;
    if (this.refusal) throw this.refusal;
    if (left <= 0) throw new RedfishError("unreachable", "the iDRAC is too slow");
    if (this.#calls > MOST_CALLS)
      throw new RedfishError("reply", `it would take more than ${MOST_CALLS} calls`);
    try {
      return await transport.send({
        method: "GET",
        path,
        headers: { accept: "application/json", ...(authorization && { authorization }) },
        body: undefined,
        changes: false,
        maxBytes: MOST_BYTES,
        deadline: AbortSignal.timeout(Math.min(timeoutMs, left)),
      });
    } catch (error) {
      throw error instanceof AsmError ? failureOf(error) : error;
    }
  }
}

function jsonIn(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}
