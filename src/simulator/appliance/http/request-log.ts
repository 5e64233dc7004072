import type { Json } from "../document.ts";
import type { Format } from "../wire/format.ts";
import type { Request } from "./route.ts";

export interface RecordedRequest {
  method: string;
  /** With `/Api/V1`, without the query. */
  path: string;
  query: URLSearchParams;
  /** The format of the body or, without one, of the reply. */
  format: Format;
  /** Parsed; an XML body is given the shape that it would have in JSON. */
  body: Json | undefined;
  rawBody: string;
  /** Undefined until a reply is made, and for ever after a hang or a reset. */
  status: number | undefined;
  /** The fixed code of the appliance's refusal, such as `NAME_TAKEN`. */
  refusal: string | undefined;
  time: number;
  /** Whether it was a write that the appliance accepted. */
  applied: boolean;
}

export interface RecordingLimits {
  /** False keeps no bodies. */
  bodies?: boolean;
  /** False keeps no GETs. */
  reads?: boolean;
}

export class RequestLog {
  readonly requests: RecordedRequest[] = [];
  limits: RecordingLimits = {};

  add({ method, path, query, format, body, rawBody }: Request, time: number): RecordedRequest {
    const { bodies = true, reads = true } = this.limits;
    const record = {
      method,
      path,
      query,
      format,
      // A copy, because the appliance goes on to edit what it was sent.
      body: bodies ? structuredClone(body) : undefined,
      rawBody: bodies ? rawBody : "",
      status: undefined,
      refusal: undefined,
      time,
      applied: false,
    };
    if (reads || method !== "GET") this.requests.push(record);
    return record;
  }
}
