import { setTimeout as sleep } from "node:timers/promises";
import { ALERTS, DEPLOYMENTS, ONCALL_GROUP, USERS } from "../support/company.ts";
import { isAbout } from "./people.ts";

const NOT_DONE = /failed|cannot tell|is stale|expired/;
const VERBS = { Deploy: /deploy(ing)? \w+-\d/i, "Tear down": /tear(ing)? down/i };
/** These quote the appliance, which may use the same words as the bot. */
const LOG_REPLY = / logged( \d+ lines, the last)?: /;
const TRIES = 5;

/** What happens in the company while the bot is being killed. Each name is used once. */
export function createStories({ slack, appliance, pagers }, people) {
  const approved = new Set();
  const about = (name, pattern, channel = DEPLOYMENTS) =>
    slack
      .allMessages()
      .filter((each) => each.channel === channel && isAbout(each.text, name))
      .filter(({ text }) => pattern.test(text) && !LOG_REPLY.test(text));
  const expectOnce = (name, pattern, channel) =>
    people.expect(`${name} ${pattern}`, () => about(name, pattern, channel));
  const cardsOf = (name, channel) => about(name, /./, channel).filter(({ threadTs }) => !threadTs);
  const canVote = (card) => slack.textOf(card).includes("Approval needed");

  /** Tries again, as a person would, until the answer is one that they can live with. */
  async function insist(user, name, action, wanted) {
    for (let n = 0; n < TRIES; n++) {
      const answer = await people.act(user, name, action);
      if (answer && wanted.test(answer)) return answer;
      await sleep(1000);
    }
    return undefined;
  }

  /** It happens, or the bot says that it did not or may not have. */
  async function outcome(name, verb, hasHappened) {
    const told = () => about(name, NOT_DONE).filter(({ text }) => VERBS[verb].test(text));
    await people.witness(`${name}: what came of ${verb}`, () => hasHappened() || told().length);
    return hasHappened();
  }

  /** Gives whether the deployment is there to be torn down. */
  async function deploy(name, user) {
    appliance.addDevice();
    const command = (person) => person.command(`deploy OneServer --name ${name}`);
    const answer = await insist(user, name, command, /./);
    const exists = () => appliance.deployment(name) !== undefined;
    const isAccepted = /Started |was accepted|was sent|^✅/.test(answer);
    if (!(isAccepted ? await outcome(name, "Deploy", exists) : exists())) return false;
    await expectOnce(name, /is deployed/);
    await people.witness(`${name}: its finished card`, () => about(name, /x: Complete/).length);
    return true;
  }

  async function request(name, user) {
    const cards = () => about(name, /^[\w ]+: Tear down/);
    const command = (person) => person.command(`teardown ${name}`);
    const answer = await insist(user, name, command, /waits for 1|already holds.*Tear down/);
    return answer && people.expect(`${name}: its request`, cards);
  }

  async function tearDown(name, [user, approver], { vote, intruder }) {
    const card = await request(name, user);
    if (!card || !canVote(card)) return;
    // As in a client that has fallen behind, the buttons stay there to be clicked again.
    const shown = { ...card };
    const click = (label) => (person) => person.click(shown, label);
    if (intruder) await people.act(intruder, name, click("Approve"));
    if (vote === "Approve") approved.add(name);
    if (!(await insist(approver, name, click(vote), /You (approved|denied)|no longer open/)))
      return;

    await expectOnce(name, vote === "Approve" ? /was approved by/ : /was denied by/);
    await people.witness(`${name}: its decided card`, () => !canVote(card));
    if (vote === "Deny") return;
    const isGone = () => appliance.deployment(name) === undefined;
    // A bot that was dead for the whole run says only that it is gone.
    if (await outcome(name, "Tear down", isGone))
      await expectOnce(name, /x\* is (torn down and )?gone/);
  }

  async function breakDevice(name) {
    appliance.addDevice({ displayName: name, deviceType: "dellswitch", health: "RED" });
    pagers.failures.push(name);
    await people.expect(`${name}: its alert`, () =>
      cardsOf(name, ALERTS).filter(({ mentions }) => mentions.includes(ONCALL_GROUP)),
    );
    appliance.setHealth(name, "GREEN");
    await expectOnce(name, /I will close this/, ALERTS);
    await people.expect(`${name}: its green card`, () =>
      cardsOf(name, ALERTS).filter(({ text }) => text.includes("has recovered")),
    );
  }

  const standing = ["old-1x", "old-2x"];
  appliance.addDevices(standing.length);
  for (const name of standing)
    appliance.startDeployment({ name, template: "OneServer", finished: true });

  const teardowns = (team) => async (_, dice) => {
    const name = standing.shift();
    if (!name) return sleep(200);
    const vote = name === "old-1x" ? "Approve" : dice.pick(["Approve", "Approve", "Deny"]);
    // Neither a requester's own yes nor one without the role may count.
    await tearDown(name, team, { vote, intruder: dice.pick([undefined, team[0]]) });
  };
  const deploys = (user) => async (serial) => {
    if (standing.length > 2) return sleep(200);
    if (await deploy(`web-${serial}x`, user)) standing.push(`web-${serial}x`);
  };

  return {
    approved,
    /** Each is run again and again, beside the others. */
    lanes: [
      deploys(USERS.operator),
      deploys(USERS.admin),
      teardowns([USERS.lead, USERS.approver]),
      teardowns([USERS.operator2, USERS.approver2]),
      (serial) => breakDevice(`switch-${serial}x`),
      (serial) => breakDevice(`switch-${serial}x`),
    ],
  };
}
