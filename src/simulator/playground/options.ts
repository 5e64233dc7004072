import type { SimulatedSlack } from "../slack/index.ts";

export interface Persona {
  userId: string;
  label: string;
  hint: string;
}

/** A button that breaks or mends something. What `run` returns is shown to the visitor. */
export interface Control {
  label: string;
  hint: string;
  run(): string | Promise<string>;
}

/** One step of the guide. Its button becomes the persona, opens the channel and does the rest. */
export interface Step {
  label: string;
  /** A persona's user id. */
  persona: string;
  hint?: string;
  channel?: string;
  command?: string;
  /** A control's label. */
  control?: string;
  /** Ticks the step off. Without it, pressing the step's button does. */
  done?(): boolean;
}

export interface PlaygroundOptions {
  slack: SimulatedSlack;
  personas: Persona[];
  /** The channels to list, as ids or as the records given to the stand-in. */
  channels: (string | { id: string })[];
  suggestions: { text: string; summary: string }[];
  controls: Control[];
  steps?: Step[];
  /** A free port when left out. */
  port?: number;
}
