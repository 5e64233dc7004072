import { Gauge } from "prom-client";
import type { Services } from "../operations/services.ts";
import { SECOND } from "../text/duration.ts";

/** The metrics that are read from the store when they are scraped, so that every replica agrees. */
export function registerGauges({ store, appliances, metrics, now }: Services): void {
  const registers = [metrics.registry];
  const ageOf = (at: number): number => Math.max(0, now() - at) / SECOND;
  new Gauge({
    name: "asm_bot_sweep_age_seconds",
    help: "Time since the appliance's list was last read",
    labelNames: ["appliance", "resource"],
    registers,
    async collect() {
      for (const { name: appliance } of appliances) {
        for (const resource of ["deployments", "devices"] as const) {
          const readAt = (await store.sweeps.get(appliance, resource))?.readAt;
          this.set({ appliance, resource }, readAt ? ageOf(readAt) : Number.POSITIVE_INFINITY);
        }
      }
    },
  });
  new Gauge({
    name: "asm_bot_outbox_depth",
    help: "Messages and edits that wait for Slack",
    registers,
    async collect() {
      this.set((await store.queue.waiting()).length);
    },
  });
  new Gauge({
    name: "asm_bot_outbox_age_seconds",
    help: "How long the oldest of them has waited",
    registers,
    async collect() {
      const [oldest] = await store.queue.waiting();
      this.set(oldest ? ageOf(oldest.createdAt) : 0);
    },
  });
}
