import { Gauge } from "prom-client";
import type { Needs } from "../../operations/services.ts";
import type { Backlog } from "../../store/page-queue.ts";
import { SECOND } from "../../text/duration.ts";

/** Each pager's backlog, read from the store so that every replica agrees. */
export function registerGauges(
  { store, metrics, now }: Needs<"metrics" | "now" | "store">,
  pagers: readonly { name: string }[],
): void {
  const gauge = (name: string, help: string, read: (backlog: Backlog) => number): Gauge =>
    new Gauge({
      name,
      help,
      labelNames: ["pager"],
      registers: [metrics.registry],
      async collect() {
        for (const { name: pager } of pagers)
          this.set({ pager }, read(await store.pages.backlog(pager)));
      },
    });
  gauge("asm_bot_pager_depth", "Events that wait for the pager", ({ depth }) => depth);
  gauge("asm_bot_pager_age_seconds", "How long the oldest of them has waited", ({ since }) =>
    since === undefined ? 0 : Math.max(0, now() - since) / SECOND,
  );
}
