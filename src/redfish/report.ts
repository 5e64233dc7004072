export type Severity = "warning" | "critical";

/** Something that is wrong now. */
export interface Fault {
  severity: Severity;
  /** "Power supply 1". Without it, `problem` is a sentence of the iDRAC's own. */
  part?: string | undefined;
  /** "input lost (AC)". It holds no reading, so that servers can be compared by it. */
  problem: string;
  /** Sentences that say more: "Supply 2 carries the load." */
  note?: string | undefined;
  slot?: string | undefined;
  model?: string | undefined;
  partNumber?: string | undefined;
}

export type AreaName =
  | "power"
  | "cooling"
  | "storage"
  | "memory"
  | "processors"
  | "intrusion"
  | "other parts"
  | "fault list";

export interface Area {
  name: AreaName;
  faults: Fault[];
  /** What was looked at: "2 supplies", "inlet 25 °C". */
  facts: string[];
  /** Why some or all of it could not be read. */
  unread?: string | undefined;
  /** The iDRAC marks it as unwell, and no fault says why. */
  isFlagged?: boolean;
}

export interface LogEntry {
  at: number | undefined;
  severity: Severity | undefined;
  message: string;
}

export interface Report {
  model: string | undefined;
  isOff: boolean;
  /** The iDRAC's own verdict on the server. It can be bad while no part is. */
  health: Severity | "ok" | undefined;
  /** The subsystems that it marks as unwell, and that no fault explains. */
  flagged: string[];
  areas: Area[];
  /** The newest entries of the system event log, where asked for. They are history, never faults. */
  log?: { entries: LogEntry[]; unread?: string | undefined } | undefined;
}
