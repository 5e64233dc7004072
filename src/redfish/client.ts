import { isIP } from "node:net";
import { AsmError } from "../asm/error.ts";
import { peerCertificate } from "../asm/transport/certificate.ts";
import { proxyUrl } from "../asm/transport/socket.ts";
import { createTransport, type Transport } from "../asm/transport/transport.ts";
import { failureOf, RedfishError } from "./error.ts";
import { examine } from "./examine.ts";
import { identifies, requireSameServer, type Server } from "./identity.ts";
import { Reader, type ReaderOptions, ROOT } from "./reader.ts";
import type { Report } from "./report.ts";
import type { Mask, Resource } from "./resource.ts";

const LONGEST_CONNECT_MS = 10_000;

export interface RedfishOptions {
  username: string;
  password: string;
  port: number;
  /** No other address is ever called. */
  allows(address: string): boolean;
  /** PEM. With it, a certificate must also come from this authority and name the address. */
  ca?: string | undefined;
  proxyFor?: ((url: string) => string | undefined) | undefined;
  /** For one call. */
  timeoutMs: number;
  mask: Mask;
}

/** What an iDRAC shows without a password. */
export interface Greeting {
  server: Server;
  fingerprint: string;
  /** It gave the expected service tag. Early firmware gives none before the login. */
  isIdentified: boolean;
  root: Resource;
}

/** Runs the first call that carries the password, which goes alone. */
type AroundLogin = <T>(logIn: () => Promise<T>) => Promise<T>;

interface Hooks {
  aroundLogin: AroundLogin;
  /** The login worked, and a later call was refused. */
  onLateRefusal?: () => Promise<void>;
}

/** Reads the health of Dell servers that share one account. It never writes. */
export class RedfishClient {
  readonly #options: RedfishOptions;
  readonly #open = new Set<Transport>();
  #isClosed = false;

  constructor(options: RedfishOptions) {
    this.#options = options;
  }

  mayCall(address: string): boolean {
    return isIP(address) !== 0 && this.#options.allows(address);
  }

  /** Sends no password. It throws if the address may not be called, or another server answers. */
  async greet(server: Server): Promise<Greeting> {
    const url = this.#urlOf(server);
    this.#requireOpen();
    const route = { proxy: this.#options.proxyFor?.(url), timeoutMs: this.#connectMs };
    const { fingerprint, subject } = await peerCertificate(url, route).catch((error: unknown) => {
      throw error instanceof AsmError ? failureOf(error) : error;
    });
    const root = await this.#visit(server, fingerprint, {}, readRoot);
    return { server, fingerprint, isIdentified: identifies(server, root, subject), root };
  }

  async identify(greeting: Greeting, aroundLogin: AroundLogin): Promise<void> {
    await this.#loggedIn(greeting, { aroundLogin }, async () => {});
  }

  examine(greeting: Greeting, options: Hooks & { withLog: boolean }): Promise<Report> {
    return this.#loggedIn(greeting, options, async (reader, system) => {
      const report = await examine(reader, system, options.withLog);
      if (reader.refusal) throw reader.refusal;
      return report;
    });
  }

  /** Ends the visits that are under way. Each throws, so that half a reading is not taken as one. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#open].map((transport) => transport.close()));
  }

  get #connectMs(): number {
    return Math.min(this.#options.timeoutMs, LONGEST_CONNECT_MS);
  }

  #urlOf({ address }: Server): string {
    const { port, mask } = this.#options;
    const url = URL.parse(`https://${isIP(address) === 6 ? `[${address}]` : address}:${port}`);
    if (url && this.mayCall(address)) return url.origin;
    const problem = isIP(address) ? "is outside idrac.networks" : "is not an IP address";
    throw new RedfishError("address", `its address, ${mask(address)}, ${problem}`);
  }

  /** Sends the password, and only to the holder of the greeting's certificate. */
  #loggedIn<T>(
    { server, fingerprint, root }: Greeting,
    { aroundLogin, onLateRefusal }: Hooks,
    read: (reader: Reader, system: Resource) => Promise<T>,
  ): Promise<T> {
    const { username, password } = this.#options;
    const signed = {
      authorization: `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}`,
      canExpand: root.flag("ProtocolFeaturesSupported/ExpandQuery/ExpandAll") ?? false,
    };
    return this.#visit(server, fingerprint, signed, async (reader) => {
      const link = root.at("Systems").link ?? `${ROOT}/Systems`;
      const systems = (await aroundLogin(() => reader.get(link))).all("Members");
      const main = systems.find((each) => each.link?.includes("System.Embedded")) ?? systems[0];
      try {
        const system = await reader.get(main?.link);
        requireSameServer(server, system, root);
        return await read(reader, system);
      } finally {
        if (reader.refusal) await onLateRefusal?.();
      }
    });
  }

  async #visit<T>(
    server: Server,
    pin: string,
    login: Pick<ReaderOptions, "authorization" | "canExpand">,
    read: (reader: Reader) => Promise<T>,
  ): Promise<T> {
    const { ca, timeoutMs, mask, proxyFor } = this.#options;
    const origin = this.#urlOf(server);
    const proxy = proxyUrl(proxyFor?.(origin));
    this.#requireOpen();
    const route = { url: new URL(origin), proxy, ca, timeoutMs: this.#connectMs };
    const transport = createTransport(route, pin);
    this.#open.add(transport);
    try {
      return await read(new Reader({ transport, origin, timeoutMs, mask, ...login }));
    } finally {
      this.#open.delete(transport);
      await transport.close();
      this.#requireOpen();
    }
  }

  #requireOpen(): void {
    if (this.#isClosed) throw new RedfishError("closed", "the bot is stopping");
  }
}

/** No password has been sent, so not even a 401 is a refused login. */
async function readRoot(reader: Reader): Promise<Resource> {
  return reader.get(ROOT).catch((error: unknown) => {
    if (!(error instanceof RedfishError) || !["missing", "login"].includes(error.kind)) throw error;
    throw new RedfishError("missing", "the iDRAC does not offer Redfish. It may be switched off");
  });
}
