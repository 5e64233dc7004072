import type { Doc } from "./document.ts";
import type { Product } from "./products.ts";
import { Timeline } from "./timeline.ts";

/** Something that a teardown or a scale-down wiped. */
export interface Destroyed {
  deployment: string;
  component: string;
  type: string;
  asmGUID: string;
}

export interface Settings {
  product: Product;
  now: () => number;
  runMs: number;
  /** Recorded replies say nothing of free servers, so a replay checks no capacity or value. */
  isReplay: boolean;
}

type Table = Map<string, Doc>;

export interface State extends Settings {
  timeline: Timeline;
  /** Frozen, and replaced on change, so that each is serialised once. */
  devices: Table;
  templates: Table;
  deployments: Table;
  /** What a chassis has beyond its record as a device. */
  chassis: Table;
  sensorLogs: Map<string, Doc[]>;
  alerts: Table;
  discoveries: Table;
  networks: Table;
  reservations: { networkId: string; address: string; usageGUID: string }[];
  pools: Table;
  deviceGroups: Table;
  credentials: Table;
  firmwareRepositories: Table;
  timeZoneId: string;
  ntp: Doc;
  proxy: Doc;
  destroyed: Destroyed[];
  nextRunFailure: string | undefined;
  nextFirmwareFailure: string | undefined;
  /** The list row of each template and deployment, kept until anything changes. */
  briefRows: WeakMap<Doc, Doc>;
  /** The list row that was recorded for a full record. */
  recordedRows: WeakMap<Doc, Doc>;
  lastId: number;
}

export function emptyState(settings: Settings): State {
  return {
    ...settings,
    timeline: new Timeline(),
    devices: new Map(),
    templates: new Map(),
    deployments: new Map(),
    chassis: new Map(),
    sensorLogs: new Map(),
    alerts: new Map(),
    discoveries: new Map(),
    networks: new Map(),
    reservations: [],
    pools: new Map(),
    deviceGroups: new Map(),
    credentials: new Map(),
    firmwareRepositories: new Map(),
    timeZoneId: "1",
    ntp: {},
    proxy: { enabled: false, userCredentialEnabled: false },
    destroyed: [],
    nextRunFailure: undefined,
    nextFirmwareFailure: undefined,
    briefRows: new WeakMap(),
    recordedRows: new WeakMap(),
    lastId: 0,
  };
}

export function nextId(state: State): string {
  state.lastId += 1;
  return `ff808081${state.lastId.toString(16).padStart(24, "0")}`;
}

export function noteChange(state: State): void {
  state.briefRows = new WeakMap();
}

export function catchUp(state: State): void {
  if (state.timeline.advanceTo(state.now())) noteChange(state);
}

export function briefRow(state: State, doc: Doc, shorten: (doc: Doc) => Doc): Doc {
  const row =
    state.briefRows.get(doc) ?? state.recordedRows.get(doc) ?? Object.freeze(shorten(doc));
  state.briefRows.set(doc, row);
  return row;
}
