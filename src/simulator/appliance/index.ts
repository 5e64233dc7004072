import { type Controls, createControls } from "./controls.ts";
import { Encoder } from "./http/encoder.ts";
import { type Api, exchange, type WriteHook } from "./http/exchange.ts";
import { Faults, type Injection } from "./http/faults.ts";
import { type Certificate, type Listener, listen, selfSignedCertificate } from "./http/listener.ts";
import { createLogins } from "./http/logins.ts";
import { type RecordedRequest, type RecordingLimits, RequestLog } from "./http/request-log.ts";
import type { Product } from "./products.ts";
import { allRoutes } from "./routes.ts";
import { type FleetSize, growFleet } from "./seed/fleet.ts";
import { seedLab } from "./seed/lab.ts";
import { loadRecordings } from "./seed/recordings.ts";
import { emptyState, type State } from "./state.ts";

export type { DeploymentSpec } from "./deployments/start-from-web.ts";
export type { DeviceSpec, Health } from "./devices/inventory.ts";
export type { Doc, Json } from "./document.ts";
export type { Fault } from "./http/faults.ts";
export type { ComponentSpec, ParameterSpec, TemplateSpec } from "./templates/build-template.ts";
export { MARKER_SECRET } from "./vendor-data.ts";
export type { FleetSize, Injection, Product, RecordedRequest };

export interface ApplianceOptions {
  product?: Product;
  /** All progress is worked out from this clock when someone looks. */
  now?: () => number;
  port?: number;
  /** A new one by default. */
  certificate?: Certificate;
  /** How long a deployment, teardown, firmware update or discovery takes. A minute by default. */
  runMs?: number;
  /** An hour for a signing key and five minutes for a bearer token, by default. */
  keyLifetimeMs?: number;
  /** How far a signature's timestamp may be off. Five minutes by default. */
  clockToleranceMs?: number;
  maxPageSize?: number;
  /** A folder of recorded replies, served in place of the default lab. */
  recordings?: string;
  fleet?: FleetSize;
}

export interface SimulatedAppliance extends Controls, Listener {
  username: string;
  /** The password that it started with. */
  password: string;
  close(): Promise<void>;
  /** Every call so far, logins included. */
  requests: RecordedRequest[];
  /** The calls that changed something. */
  writes(): RecordedRequest[];
  limitRecording(limits: RecordingLimits): void;
  /** The hook is awaited between applying a write and replying. Returns how to remove it. */
  onWrite(hook: WriteHook): () => void;
  inject(injection: Injection): void;
  clearFaults(): void;
  /** Ends every signing key and access token. Refresh tokens go on working. */
  expireKeys(): void;
  /** Logins that already exist go on working until they expire. */
  setPassword(password: string): void;
  /** Sets the clock that checks timestamps ahead of the caller's or, if negative, behind it. */
  skewClock(seconds: number): void;
}

/** Starts a strict stand-in for an appliance: an HTTPS server on loopback. */
export async function startAppliance(options: ApplianceOptions = {}): Promise<SimulatedAppliance> {
  const state = await initialState(options);
  const account = { username: "slackbot", password: "simulated-password" };
  let skewMs = 0;
  const clock = (): number => state.now() + skewMs;
  const api: Api = {
    state,
    clock,
    routes: allRoutes(account.username),
    logins: createLogins({
      account,
      clock,
      product: state.product,
      keyLifetimeMs: options.keyLifetimeMs,
      clockToleranceMs: options.clockToleranceMs ?? 300_000,
    }),
    faults: new Faults(),
    log: new RequestLog(),
    encoder: new Encoder(options.maxPageSize ?? Number.POSITIVE_INFINITY),
    writeHooks: new Set(),
  };
  const certificate = options.certificate ?? (await selfSignedCertificate());
  const listener = await listen(options.port ?? 0, certificate, (incoming, outgoing) => {
    exchange(api, incoming, outgoing).catch(() => outgoing.destroy());
  });

  return {
    ...account,
    ...listener,
    ...createControls(state),
    close: listener.unplug,
    requests: api.log.requests,
    writes: () => api.log.requests.filter(({ applied }) => applied),
    limitRecording(limits) {
      api.log.limits = limits;
    },
    onWrite(hook) {
      api.writeHooks.add(hook);
      return () => void api.writeHooks.delete(hook);
    },
    inject: (injection) => api.faults.inject(injection),
    clearFaults: () => api.faults.clear(),
    expireKeys: () => api.logins.expireAll(),
    setPassword(password) {
      account.password = password;
    },
    skewClock(seconds) {
      skewMs = seconds * 1000;
    },
  };
}

async function initialState(options: ApplianceOptions): Promise<State> {
  const { product = "asm", now = Date.now, runMs = 60_000, recordings, fleet } = options;
  const state = emptyState({ product, now, runMs, isReplay: recordings !== undefined });
  if (recordings === undefined) seedLab(state);
  else await loadRecordings(state, recordings);
  if (fleet) growFleet(state, fleet);
  return state;
}
