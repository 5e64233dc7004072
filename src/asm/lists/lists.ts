import { setImmediate as nextTurn } from "node:timers/promises";
import type { Connection } from "../connection.ts";
import { absentWhen } from "../error.ts";
import { LIMITS } from "../limits.ts";
import type { Call, Path, Query } from "../transport/call.ts";
import type { Reply } from "../transport/exchange.ts";
import type { Format } from "../wire/part.ts";
import { RowDecoder } from "./decoder.ts";
import { DEFAULT_PAGE_ROWS, type Listing, type Page, readPages, wholeListing } from "./paging.ts";
import type { ListName, RowOf } from "./row-schemas.ts";
import type { Row } from "./rows.ts";
import { type Known, Sieve } from "./sieve.ts";

/** The rows of a list that is polled, as they were last read. Later listings share their items. */
export interface RowMemory<T> {
  known: Known<Row<T>>;
}

interface PagedOptions<T> {
  query?: Query;
  /** With it, only the JSON rows whose bytes have changed since its last read are decoded. */
  memory?: RowMemory<T>;
  /** The list answers 404 for a page without rows. */
  missingIsEmpty?: boolean;
}

/** In another character set, half a letter could pass for a quote or a backslash. */
const UTF8_JSON = /^application\/json(; ?charset="?utf-8"?)?$/i;

/** Some lists refuse a limit above an unstated maximum, so smaller ones are tried in turn. */
const LARGE_LIMITS = [9999, 1000];

const SPACE = 0x20;

const ifLimitRefused = absentWhen(({ status }) => status === 400);

function totalOf(reply: Reply): number | undefined {
  const total = String(reply.headers["x-dell-collection-total-count"]);
  return /^\d+$/.test(total) ? Number(total) : undefined;
}

/**
 * A blank body may stand for an empty list. But a proxy's page can be blank too, and so is a reply
 * that is cut off after its head, where only the end of the connection marks the end of the body.
 */
function isDoubtfulBlank({ status, headers, contentType, bytes }: Reply): boolean {
  const isFramed = status === 204 || "content-length" in headers || "transfer-encoding" in headers;
  return (!isFramed || /html/i.test(contentType)) && bytes.every((byte) => byte <= SPACE);
}

export class Lists {
  readonly #connection: Connection;
  readonly #format: Format;
  readonly #decoder: RowDecoder;
  readonly #acceptedLimits = new Map<ListName, number>();

  constructor(connection: Connection, format: Format, offThread: boolean) {
    this.#connection = connection;
    this.#format = format;
    this.#decoder = new RowDecoder(offThread);
  }

  async paged<N extends ListName>(
    name: N,
    path: Path,
    { query, memory, missingIsEmpty = false }: PagedOptions<RowOf[N]> = {},
  ): Promise<Listing<RowOf[N]>> {
    const deadline = this.#connection.deadline();
    const seen = new Map<string, Row<RowOf[N]>>();
    const listing = await readPages(async (offset) => {
      let sieve: Sieve<Row<RowOf[N]>> | undefined;
      const gather: Call["gather"] = (contentType) => {
        sieve = memory && UTF8_JSON.test(contentType) ? new Sieve(memory.known, seen) : undefined;
        return sieve;
      };
      const reply = await this.#withLargestLimit(name, (limit) =>
        this.#get({ path, query: { ...query, offset, limit }, deadline, gather }),
      ).catch(absentWhen(({ status }) => missingIsEmpty && status === 404));
      if (!reply) return { rows: [], total: undefined, isInDoubt: false };
      const page = await this.#pageOf(name, reply);
      await nextTurn();
      return { ...page, rows: sieve?.restore(page.rows) ?? page.rows };
    });
    if (memory) memory.known = seen;
    return listing;
  }

  /** For the lists that take no offset or limit. */
  async whole<N extends ListName>(name: N, path: Path): Promise<Listing<RowOf[N]>> {
    return wholeListing(await this.#pageOf(name, await this.#get({ path })));
  }

  close(): Promise<void> {
    return this.#decoder.close();
  }

  async #pageOf<N extends ListName>(name: N, reply: Reply): Promise<Page<RowOf[N]>> {
    // Asked first, because decoding may take the bytes away.
    const isInDoubt = isDoubtfulBlank(reply);
    return { rows: await this.#decoder.decode(name, reply), total: totalOf(reply), isInDoubt };
  }

  async #withLargestLimit(name: ListName, get: (limit: number) => Promise<Reply>): Promise<Reply> {
    const accepted = this.#acceptedLimits.get(name) ?? Number.POSITIVE_INFINITY;
    const attempt = async (limit: number): Promise<Reply> => {
      const reply = await get(limit);
      this.#acceptedLimits.set(name, limit);
      return reply;
    };
    for (const limit of LARGE_LIMITS.filter((large) => large <= accepted)) {
      const reply = await attempt(limit).catch(ifLimitRefused);
      if (reply) return reply;
    }
    return attempt(DEFAULT_PAGE_ROWS);
  }

  #get(call: Pick<Call, "path" | "query" | "deadline" | "gather">): Promise<Reply> {
    const read = { accept: this.#format, changes: false, maxBytes: LIMITS.listBytes };
    return this.#connection.send({ ...call, ...read, method: "GET" });
  }
}
