import type { z } from "zod";
import type { Connection } from "./connection.ts";
import { AsmError, badReply, unsent } from "./error.ts";
import { Lists } from "./lists/lists.ts";
import { cleaned } from "./masking/cleaned.ts";
import { decode } from "./models/fields.ts";
import type { AsmClientOptions } from "./options.ts";
import type { Feature, Product } from "./product.ts";
import type { Call, Path, Query } from "./transport/call.ts";
import type { Method, Reply } from "./transport/exchange.ts";
import { AsmDocument, documentOf, type Fetched, newDraft } from "./wire/document.ts";
import type { Fields, Format, Part } from "./wire/part.ts";
import { documentIn, textOf } from "./wire/payload.ts";

type Body = Part | AsmDocument;

export function fetchedFrom<T>(schema: z.ZodType<T>, reply: Reply): Fetched<T> {
  const document = documentIn(reply);
  if (!document) throw badReply("is empty");
  return { model: decode(schema, cleaned(document.data(), reply.secrets)), document };
}

function ifShown<T>(schema: z.ZodType<T>, reply: Reply): T | undefined {
  try {
    return fetchedFrom(schema, reply).model;
  } catch (error) {
    if (error instanceof AsmError) return undefined;
    throw error;
  }
}

/** The few kinds of call that every resource is made of. */
export class Api {
  readonly product: Product;
  readonly lists: Lists;
  readonly forcedFormat: Format | undefined;
  readonly documentFormat: Format;
  readonly #readFormat: Format;
  readonly #connection: Connection;

  constructor(connection: Connection, product: Product, options: AsmClientOptions) {
    this.product = product;
    this.forcedFormat = options.format;
    this.documentFormat = options.format ?? product.documentFormat;
    this.#readFormat = options.format ?? "json";
    this.#connection = connection;
    this.lists = new Lists(connection, this.#readFormat, options.offThread ?? false);
  }

  require(feature: Feature): void {
    const lack = this.product.lacks(feature);
    if (lack) throw unsent("unsupported", lack);
  }

  draft(root: string, fields: Fields): Part {
    return newDraft(this.documentFormat, root, fields);
  }

  reply(path: Path, query?: Query, accept: Format = this.#readFormat): Promise<Reply> {
    return this.#connection.send({ method: "GET", path, query, accept, changes: false });
  }

  /** A model alone, in the format that is cheapest to read. */
  async read<T>(schema: z.ZodType<T>, path: Path): Promise<T> {
    return fetchedFrom(schema, await this.reply(path)).model;
  }

  /** From PowerFlex 4's own API, which lies beside the one that it shares with ASM. */
  async readFromGateway<T>(schema: z.ZodType<T>, path: Path, query: Query): Promise<T> {
    const call = { path, query, onGateway: true, changes: false };
    const reply = await this.#connection.send({ ...call, method: "GET", accept: "json" });
    return fetchedFrom(schema, reply).model;
  }

  /** A model with its document, in the format in which it will be sent back. */
  async get<T>(schema: z.ZodType<T>, path: Path, query?: Query): Promise<Fetched<T>> {
    return fetchedFrom(schema, await this.reply(path, query, this.documentFormat));
  }

  /** As `get`, for the records of which PowerFlex gives an empty reply when it has none. */
  async getExisting<T>(schema: z.ZodType<T>, path: Path, query?: Query): Promise<Fetched<T>> {
    const reply = await this.reply(path, query, this.documentFormat);
    if (!this.product.missingIsEmpty || textOf(reply).trim()) return fetchedFrom(schema, reply);
    const message = "The appliance has no such record: its reply is empty.";
    throw new AsmError({ kind: "not-found", message, status: reply.status, delivered: "refused" });
  }

  /** A POST that changes nothing, and so may be retried. */
  ask(path: Path, body: Body): Promise<Reply> {
    return this.#send({ method: "POST", path, changes: false }, body);
  }

  async write(method: Method, path: Path, body?: Body, query?: Query): Promise<void> {
    await this.#send({ method, path, query, changes: true }, body);
  }

  /** A 2xx means that the record was made, even when the body does not show it. */
  async create<T>(schema: z.ZodType<T>, path: Path, body?: Body): Promise<T | undefined> {
    return ifShown(schema, await this.#send({ method: "POST", path, changes: true }, body));
  }

  /** The same for a PUT that has no body, and whose answer is known only in JSON. */
  async order<T>(schema: z.ZodType<T>, path: Path, query: Query): Promise<T | undefined> {
    const accept = this.#readFormat;
    const call = { method: "PUT", path, query, accept, changes: true } as const;
    return ifShown(schema, await this.#connection.send(call));
  }

  #send(call: Omit<Call, "accept" | "body">, content: Body | undefined): Promise<Reply> {
    const body = !content || content instanceof AsmDocument ? content : documentOf(content);
    // PowerFlex 4 answers in JSON even the calls that it takes only in XML.
    const isJson = this.product.documentFormat === "json";
    const accept = isJson ? "json" : (body?.format ?? this.documentFormat);
    return this.#connection.send({ ...call, body, accept });
  }
}

/** A group of calls on the client, such as `client.templates`. */
export abstract class ApiResource {
  protected readonly api: Api;

  constructor(api: Api) {
    this.api = api;
  }
}
