import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { USERS } from "../../support/company.ts";
import { verifier, WEBHOOK_SECRET } from "../../support/pagers.ts";
import { deployed, requested } from "../../support/steps.ts";
import { startPagedWorld } from "./paged-world.ts";

const NEW_SECRET = `whsec_${btoa("another secret of 32 characters.")}`;

test("the webhook hears of operations and deployments, as the manual says", async () => {
  const choose = ({ webhook }) => ({
    webhook: { ...webhook, secret: [NEW_SECRET, WEBHOOK_SECRET] },
  });
  const world = await startPagedWorld({ choose });
  const card = await deployed(world, "web1");
  const request = await requested(world, "teardown web1 --reason done");
  await world.approver.click(request, "Approve");
  await world.pass("11m");
  await world.operator.run("teardown build-farm");
  await world.operator.click(world.find(card.channel, "Approval needed"), "Withdraw");
  await world.turn("RED", "rack-01");
  await world.oncall.run("ack rack-01");

  const { events, requests } = world.webhook;
  expect(events.map(({ type, data }) => `${type} ${data.state ?? data.status}`)).toEqual([
    "operation.decided approved",
    "deployment.ended complete",
    "operation.ended succeeded",
    "operation.decided approved",
    "deployment.ended gone",
    "operation.ended succeeded",
    "operation.decided withdrawn",
    "incident.triggered firing",
    "incident.acknowledged acknowledged",
  ]);
  expect(events[1]).toMatchObject({
    version: 1,
    data: { name: "web1", run: "deploy", owner: USERS.operator, link: card.permalink },
  });
  expect(events[3].data).toMatchObject({
    target: "web1",
    requester: USERS.operator,
    reason: "done",
    approvers: [USERS.approver],
    link: request.permalink,
  });

  const manual = readFileSync("docs/paging.md", "utf8");
  const names = events.flatMap(({ type, data }) => [type, ...Object.keys(data)]);
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);

  // The stand-in has checked each with the other secret.
  const { body, headers } = requests.at(-1);
  const verify = verifier(NEW_SECRET, world.now);
  expect(verify(body, headers)).toEqual(events.at(-1));
  expect(() => verify(body.replace("lab", "bal"), headers)).toThrow();
});
