import { expect, test } from "vitest";
import { advance } from "../../src/notifications/digest/due.ts";
import { MINUTE } from "../../src/text/duration.ts";
import { Schedule } from "../../src/text/schedule.ts";
import { ALERTS } from "../support/company.ts";
import { startWorld } from "../support/world.ts";

/** Looks at each of these times in turn, and gives those at which a digest goes. */
function sentAt(cron, times) {
  const schedule = new Schedule(cron);
  const ledgers = [];
  return times.filter((time) => {
    const step = advance(
      ledgers.at(-1),
      { cron, timeZone: "Europe/Berlin" },
      schedule,
      Date.parse(time),
    );
    if (step) ledgers.push(step.ledger);
    return step?.dueAt !== undefined;
  });
}

const threeHoursFrom = (time) =>
  Array.from({ length: 180 }, (_, n) => new Date(Date.parse(time) + n * MINUTE).toISOString());

test.each([
  ["a skipped hour, as it is skipped", "2027-03-28T00:00Z", ["2027-03-28T01:00:00.000Z"]],
  ["a repeated hour, the first time", "2027-10-31T00:00Z", ["2027-10-31T00:30:00.000Z"]],
  ["a repeated hour, not after a first start in it", "2027-10-31T00:45Z", []],
])("a digest at 02:30 goes in %s", (_, from, expected) => {
  expect(sentAt("30 2 * * *", threeHoursFrom(from))).toEqual(expected);
});

test("a clock that was years ahead does not silence the digest", () => {
  const [start, ahead, back, next] = ["2027-03-01", "2031-01-01", "2027-03-01", "2027-03-02"];
  expect(sentAt("0 8 * * *", [start, ahead, back, next])).toEqual([ahead, next]);
});

test("a digest goes late and once, through restarts, jumps and a failing store", async () => {
  const digest = { cron: "0 8 * * *" };
  const world = await startWorld({ config: { digest } });
  const digests = () => world.slack.messages(ALERTS).map(world.text);
  await world.pass("22h");
  expect(digests(), "nothing for the time before the first start").toEqual([]);
  await world.pass("1h");
  expect(digests()).toEqual([expect.not.stringContaining("was due")]);

  world.jump("-1h");
  await world.pass("1s", "1h");
  await world.restart();
  expect(digests()).toHaveLength(1);

  world.skip("75h");
  await world.restart();
  await world.pass("1s");
  expect(digests().slice(1)).toEqual([expect.stringMatching(/was due .*how things stand now/)]);

  const mend = await world.database.fail("insert", "outbox");
  await world.pass("1d");
  await mend();
  await world.pass("1s", "1s");
  expect(digests()).toHaveLength(3);

  await world.restart({ digest: { cron: "0 9 * * *" } });
  await world.pass("1s");
  expect(digests(), "nor for the time before a new schedule").toHaveLength(3);
});
