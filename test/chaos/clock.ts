import { within } from "../../src/chat/dispatch/within.ts";
import { HOUR, MINUTE } from "../../src/text/duration.ts";
import { ALERTS } from "../support/company.ts";

const STEPS = [-HOUR, HOUR, HOUR, -HOUR];

/** Steps the bots' clock back and forth, and sees each time that sweeps go on without a restart. */
export function createJumper(site, people) {
  const jumps = { back: 0, forward: 0 };
  const stalls = [];
  return {
    jumps,
    stalls,
    async jump() {
      const serial = jumps.back + jumps.forward;
      const step = STEPS[serial % STEPS.length];
      site.jump(step);
      jumps[step < 0 ? "back" : "forward"]++;

      const name = `switch-0${serial}x`;
      site.appliance.addDevice({ displayName: name, deviceType: "dellswitch", health: "RED" });
      // It may share a card with other failures, so any word of it will do.
      const isTold = () =>
        site.slack
          .allMessages()
          .some((each) => each.channel === ALERTS && site.slack.textOf(each).includes(name));
      if (!(await within(MINUTE, people.until(isTold)))) stalls.push(name);
      site.appliance.setHealth(name, "GREEN");
    },
  };
}
