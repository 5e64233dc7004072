import { startPagers, verifier, WEBHOOK_SECRET } from "../../support/pagers.ts";
import { startWorld } from "../../support/world.ts";

/** A world with every pager, which keep the true time. `choose` may change the `paging` section. */
export async function startPagedWorld({ choose = (paging) => paging, before, ...options } = {}) {
  const clock = {};
  const pagers = await startPagers(
    () => clock.trueTime(),
    verifier(WEBHOOK_SECRET, () => clock.now()),
  );
  const world = await startWorld({
    ...options,
    config: { ...options.config, paging: choose(pagers.paging) },
    before(early) {
      clock.now = early.now;
      const start = early.now();
      clock.trueTime = () => start + early.bot.services.monotonic();
      return before?.(early, pagers);
    },
  });
  return Object.assign(world, pagers, {
    async turn(health, device = "rack-12") {
      world.appliance.setHealth(device, health);
      await world.pass("30s");
    },
    /** What each pager holds. */
    pages: () => ({
      pagerduty: pagers.pagerduty.alerts.map(({ status }) => status),
      alertmanager: pagers.alertmanager.firing().map(({ annotations }) => annotations.status),
      webhook: pagers.webhook.events.map(({ type }) => type.replace("incident.", "")),
    }),
    metrics: () => world.bot.services.metrics.registry.metrics(),
  });
}
