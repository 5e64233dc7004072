import { expect, vi } from "vitest";
import { HOUR, MINUTE } from "../../src/text/duration.ts";
import { USERS } from "../support/company.ts";
import { sent } from "../support/steps.ts";

const eventually = (look) => vi.waitUntil(look, { timeout: 2 * MINUTE, interval: 100 });

/**
 * Three changes are approved and held, and the store is backed up. One is then denied and one sent,
 * the bots are killed, and the backup is put back. Only the third may reach the appliance after that.
 *
 * It comes after the main tally, because a restored store rightly repeats news that it has forgotten.
 */
export async function restoreFromBackup(site, replicas) {
  const { slack, appliance, database } = site;
  const cardOf = (start) => slack.allMessages().find(({ text }) => start.test(text));
  const atRest = () =>
    eventually(async () => (await database.query("select 1 from outbox")).length === 0);
  const launch = async () => {
    const bots = Array.from({ length: replicas }, site.launch);
    for (const bot of bots) expect(await bot.ready, bot.stderr()).toBe(true);
    return bots;
  };
  const hold = async (command, name, delay) => {
    await slack.as(USERS.admin).command(`${command} --at in ${delay}`);
    const card = await eventually(() => cardOf(new RegExp(`^Approval needed: .*${name}`)));
    await slack.as(USERS.approver).click(card, "Approve");
    return eventually(() => card.text.startsWith("Scheduled") && card);
  };

  appliance.addDevices(2);
  for (const name of ["denied", "untouched"])
    appliance.startDeployment({ name, template: "OneServer", finished: true });
  const before = sent(appliance).length;
  const calls = () =>
    sent(appliance)
      .slice(before)
      .filter(({ applied }) => applied);
  const killed = await launch();
  const denied = await hold("teardown denied", "denied", "30m");
  // A failed update leaves the server as it was, so only Slack shows that it was tried.
  const flashed = await hold("firmware update rack-11", "rack-11", "30m");
  const untouched = await hold("teardown untouched", "untouched", "90m");
  await atRest();
  const restore = await database.backUp();

  await slack.as(USERS.approver2).click(denied, "Deny");
  await eventually(() => denied.text.startsWith("Denied"));
  appliance.failNextFirmwareUpdate();
  site.jump(HOUR);
  await eventually(() => flashed.text.startsWith("Failed"));
  await Promise.all(killed.map((bot) => bot.stop("SIGKILL")));

  await restore();
  site.jump(HOUR);
  const sinceBackup = calls().length;
  const bots = await launch();
  const isOver = ({ text }) => /^(Stale|Done)/.test(text);
  // What has not come to an end by then shows in the counts.
  await eventually(() => [denied, flashed, untouched].every(isOver)).catch(() => {});
  await Promise.all(bots.map((bot) => bot.stop()));

  const after = calls()
    .slice(sinceBackup)
    .map(({ body, path }) => body.deploymentName ?? path);
  const asksAgain = (card) => slack.textOf(card).includes("Request again");
  return {
    "sent again after the restore": after.filter(
      (_, index) => index !== after.indexOf("untouched"),
    ),
    "dropped in silence by the restore": [denied, flashed]
      .filter((card) => !asksAgain(card))
      .map(({ text }) => text),
    "held back by the restore": after.includes("untouched") ? [] : [untouched.text],
  };
}
