import { Counter, Histogram, Registry } from "prom-client";

export interface Metrics {
  registry: Registry;
  ackSeconds: Histogram<"type">;
  sweepSeconds: Histogram<"appliance" | "resource">;
  errors: Counter<"source" | "kind">;
  pages: Counter<"pager" | "outcome">;
}

export function createMetrics(): Metrics {
  const registry = new Registry();
  const registers = [registry];
  return {
    registry,
    ackSeconds: new Histogram({
      name: "asm_bot_ack_seconds",
      help: "Time from receiving a request from Slack to acknowledging it",
      labelNames: ["type"],
      buckets: [0.005, 0.025, 0.1, 0.25, 1, 3],
      registers,
    }),
    sweepSeconds: new Histogram({
      name: "asm_bot_sweep_seconds",
      help: "Time that a sweep took",
      labelNames: ["appliance", "resource"],
      buckets: [0.05, 0.25, 1, 5, 15, 60],
      registers,
    }),
    pages: new Counter({
      name: "asm_bot_pager_calls_total",
      help: "Calls to a pager, by whether they were sent, refused or failed",
      labelNames: ["pager", "outcome"],
      registers,
    }),
    errors: new Counter({
      name: "asm_bot_errors_total",
      help: "Errors, by where they came from and their kind",
      labelNames: ["source", "kind"],
      registers,
    }),
  };
}
