import { expect, it, onTestFinished, vi } from "vitest";
import { acceptForm } from "../../src/chat/dispatch/forms.ts";
import { runJob } from "../../src/chat/dispatch/run-job.ts";
import { StoredJobs } from "../../src/chat/dispatch/stored-jobs.ts";
import { CATALOG } from "../../src/commands/catalog.ts";
import { USERS } from "../support/company.ts";
import { sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

/** It names no deployment, so nothing but the inbox can tell that a second run is a repeat. */
const JOB = {
  type: "command",
  key: "k",
  user: USERS.operator,
  origin: { surface: "command" },
  text: "deploy OneServer",
};

it("a command that Slack repeats to another process is dropped there", async () => {
  const { bot, appliance } = await startWorld();
  const take = () => new StoredJobs(bot.services, CATALOG).take(JOB);
  const work = await take();
  expect(await take()).toBeUndefined();
  await work();
  expect(await take()).toBeUndefined();
  expect(sent(appliance)).toHaveLength(1);
});

it("a command that two processes run takes effect once", async () => {
  const { bot, appliance, now } = await startWorld();
  await bot.services.store.inbox.add(JOB, now());
  await runJob(bot.services, CATALOG, JOB);
  await runJob(bot.services, CATALOG, JOB);
  expect(sent(appliance)).toHaveLength(1);
});

it("a command that seemed not to be stored is not run, though it was stored", async () => {
  const { bot, skip } = await startWorld();
  const { inbox } = bot.services.store;
  const add = inbox.add.bind(inbox);
  inbox.add = (...args) => add(...args).then(() => Promise.reject(new Error("Reply lost")));
  const jobs = new StoredJobs(bot.services, CATALOG);
  await expect(jobs.take(JOB)).rejects.toThrow("Reply lost");
  await jobs.tend();
  skip("10s");
  expect(await jobs.tend()).toEqual([]);
});

it("a form whose sender was told to submit again is not submitted late", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const access = { holds: () => new Promise((resolve) => setTimeout(resolve, 5000, "yes")) };
  const form = { id: "slow", role: "operator", submit: vi.fn() };
  const request = { ...JOB, type: "submit", form: { id: form.id } };
  const accepting = acceptForm({ access }, { forms: [form] }, {}, request);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(JSON.stringify((await accepting).ack)).toContain("submit again");
  expect(form.submit).not.toHaveBeenCalled();
});
