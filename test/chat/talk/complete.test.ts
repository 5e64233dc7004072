import { expect, it } from "vitest";
import { complete } from "../../../src/chat/talk/complete.ts";
import { CATALOG } from "../../../src/commands/catalog.ts";

const topic = {
  show: "status",
  noun: "deployment",
  nameFor: (kind) => ({ DEPLOYMENT: "web1", TARGET: "web1" })[kind],
};
const completed = (line) => complete(CATALOG.commands, topic, line)?.text;

it.each([
  ["", 'status "web1"'],
  ["show", 'status "web1"'],
  ["What’s the status?", 'status "web1"'],
  ["show me the logs", 'logs "web1"'],
  ["*Logs*", '*Logs* "web1"'],
  ["deployment show --share", 'deployment show "web1" --share'],
  ["firmware", 'firmware "web1"'],
  ["audit", 'audit "web1"'],
  ["retry it.", 'retry "web1"'],
  ["extend 2d", 'extend "web1" 2d'],
  ["extend it by 2 days", 'extend "web1" by 2 days'],
  ["silence 2 hours new fans", 'silence "web1" 2 hours new fans'],
  ["silence for an hour", 'silence "web1" for an hour'],
  ["teardown --reason the test is over", 'teardown "web1" --reason the test is over'],
  ["teardown —keep=storage —dry-run", 'teardown "web1" —keep=storage —dry-run'],
  ["is it ready?", 'status "web1"'],
  ["how do I reach it?", 'status "web1"'],
  ["which servers does it use?", 'status "web1"'],
  ["extend the lease by 2 days", 'extend "web1" by 2 days'],
  ["tear down this deployment", 'tear down "web1"'],
  ["rename to web9", 'please deployment edit "web1" --name web9'],
  ["any logs?", 'logs "web1"'],
  ["lgos", 'logs "web1"'],
  ["extend another day", 'extend "web1" another day'],
  ["give to <@U0ADA>", 'give "web1" to <@U0ADA>'],
  ["delete it", 'please teardown "web1"'],
  ["can you retry?", 'should I retry "web1"'],
  ["migrate --server RCK0005", 'migrate "web1" --server RCK0005'],
])("writes the thread's deployment into %j", (line, expected) => {
  expect(completed(line)).toBe(expected);
});

it.each([
  "logs web2",
  "teardown wbe2",
  "teardown 3par",
  'teardown "2d"',
  "teardown the other one",
  "teardown by mistake",
  "retry for wbe2",
  "teardown --dry-run wbe2",
  "teardown --keep storage wbe2",
  "teardown --keep=storage wbe2",
  "cancel that",
  "show me the teardown",
  "don't delete it",
  "what do I have?",
  "which servers are free?",
  "teardown the deployment web2",
  "devices",
  "pool add",
  "help",
])("leaves %j as it is", (line) => {
  expect(completed(line)).toBeUndefined();
});
