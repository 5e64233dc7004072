import { startPagers } from "../../support/pagers.ts";
import { startWorld } from "../../support/world.ts";

/** A world with every pager, on its clock. `choose` may change the `paging` section. */
export async function startPagedWorld({ choose = (paging) => paging, before, ...options } = {}) {
  const clock = {};
  const pagers = await startPagers(() => clock.now());
  const world = await startWorld({
    ...options,
    config: { ...options.config, paging: choose(pagers.paging) },
    before(early) {
      clock.now = early.now;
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
