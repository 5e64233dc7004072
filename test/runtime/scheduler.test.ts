import { createTask } from "node-cron";
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from "vitest";
import { Scheduler } from "../../src/runtime/scheduler.ts";
import { createLog } from "../../src/telemetry/log.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../src/text/duration.ts";
import { Schedule } from "../../src/text/schedule.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

/** A sweep and an every-second task, with the monotonic seconds at which each ran. */
async function start({ at = "2027-03-01T09:00:00Z", cron = "*/10 * * * * *", leads = true } = {}) {
  vi.setSystemTime(new Date(at));
  const origin = performance.now();
  const monotonic = () => performance.now() - origin;
  const runs = { sweep: [], second: [] };
  const task = (name, more) => ({
    name,
    duty: "poll",
    run: async () => void runs[name].push(monotonic() / SECOND),
    ...more,
  });
  const scheduler = new Scheduler(
    {
      now: () => Date.now(),
      monotonic,
      log: createLog("silent", []),
      store: { lead: () => leads },
    },
    [task("sweep", { cron, atStart: true }), task("second", { cron: "* * * * * *" })],
  );
  onTestFinished(() => scheduler.stop());
  await scheduler.start();
  return { scheduler, runs };
}

const gaps = (times) => times.slice(1).map((time, index) => time - times[index]);

it.each([-DAY, -HOUR, -45 * SECOND, -3 * SECOND, 7 * SECOND, HOUR, 400 * DAY])(
  "tasks keep their pace when the clock steps by %i ms",
  async (step) => {
    const { scheduler, runs } = await start();
    await vi.advanceTimersByTimeAsync(15 * SECOND);
    vi.setSystemTime(Date.now() + step);
    expect(scheduler.stalled()).toEqual([]);
    await vi.advanceTimersByTimeAsync(45 * SECOND);
    expect(Math.max(...gaps([...runs.sweep, 60]))).toBe(10);
    expect(runs.sweep.length).toBeLessThanOrEqual(8);
    expect(runs.second).toHaveLength(60);
  },
);

it.each([
  ["Europe/Berlin", "2027-10-31T00:59:30Z"],
  ["Europe/Berlin", "2027-03-28T00:59:30Z"],
  ["America/New_York", "2027-11-07T05:59:30Z"],
  ["Australia/Lord_Howe", "2027-04-03T14:59:30Z"],
])("tasks keep their pace as summer time changes in %s at %s", async (zone, at) => {
  vi.stubEnv("TZ", zone);
  const offset = new Date(at).getTimezoneOffset();
  const { runs } = await start({ at });
  await vi.advanceTimersByTimeAsync(MINUTE);
  expect(new Date().getTimezoneOffset()).not.toBe(offset);
  expect(runs.sweep).toEqual([0, 10, 20, 30, 40, 50, 60]);
  expect(runs.second).toHaveLength(60);
});

it("a step of the clock starts a sweep at once, and the schedule follows the new time", async () => {
  const { runs } = await start({ cron: "30 0 10 * * *", at: "2027-03-01T09:00:00" });
  vi.setSystemTime(Date.now() + HOUR);
  await vi.advanceTimersByTimeAsync(MINUTE);
  expect(runs.sweep).toEqual([0, 1, 30]);
});

it("a schedule is read in the machine's zone", async () => {
  vi.stubEnv("TZ", "Asia/Kathmandu");
  const { runs } = await start({ at: "2027-03-01T03:14:30Z", cron: "*/20 * 9-17 * * MON-FRI" });
  await vi.advanceTimersByTimeAsync(MINUTE);
  expect(runs.sweep).toEqual([0, 30, 50]);
});

it.each([
  ["sweeps that are due", {}, ["sweep"]],
  ["a slow schedule", { cron: "0 * * * *" }, []],
])("ten minutes without a sweep are judged by the schedule: %s", async (_, options, stalled) => {
  const { scheduler } = await start(options);
  // The next tick is the last.
  vi.spyOn(globalThis, "setTimeout").mockReturnValueOnce({});
  await vi.advanceTimersByTimeAsync(10 * MINUTE);
  expect(scheduler.stalled()).toEqual(stalled);
});

it("a replica without the duty does not sweep, and is well", async () => {
  const { scheduler, runs } = await start({ leads: false });
  await vi.advanceTimersByTimeAsync(6 * MINUTE);
  expect([runs.sweep, scheduler.stalled()]).toEqual([[], []]);
});

it.each([
  "*/7 * * * * *",
  "5,35 8-10 * * 1-5",
  "0 0 L * *",
  "30 6 15W * *",
  "0 9 * * 2#3",
  "0 9 * * 5L",
  "0 0 31 mar-jul *",
  "0 12 1-7 * fri",
  "0 0 * * 7",
])("%s names the times at which node-cron would fire", (cron) => {
  vi.setSystemTime(new Date("2027-03-01T09:00:00Z"));
  const task = createTask(cron, () => {}, { timezone: "UTC" });
  const times = [Date.now(), ...task.getNextRuns(3).map(Number)];
  task.destroy();
  const schedule = new Schedule(cron);
  for (const [index, time] of times.slice(1).entries()) {
    expect(schedule.latest(times[index], time)).toBe(time);
    expect(schedule.latest(times[index], time - 1)).toBeUndefined();
  }
});
