import { expect, it } from "vitest";
import { requested } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

it("gives a line for each change, with its steps behind a button", async () => {
  const world = await startWorld({ config: { approvals: { required: { teardown: 2 } } } });
  const { admin, approver, approver2 } = world;
  const audit = async (of = "") => (await admin.run(`audit ${of}`)).text;
  const headings = (text) => text.split("\n").filter((line) => /^@\w+ · /.test(line));
  await approver.click(await requested(world, "teardown archive"), "Deny");
  const card = await requested(world, "teardown intranet --reason retired");
  await approver.click(card, "Approve");
  expect(await audit("intranet")).toMatch(/intranet · requested\n.*approved by @approver ·/s);
  await approver2.click(card, "Approve");
  await world.pass("1m", "11m");
  await world.oncall.run("silence rack-11 --for 1h");

  const all = await audit();
  expect(headings(all)).toEqual([
    "@oncall · silence rack-11 · succeeded",
    "@operator · teardown intranet · succeeded",
    "@operator · teardown archive · denied by @approver",
  ]);
  expect(all).toMatch(/approved by @approver @approver2.*\n.*Reason: retired/);
  expect(all).toContain("09:12 UTC to 2027-03-01 10:12 UTC");
  // One who only voted finds the whole change, and how it ended.
  expect(headings(await audit(approver2.id))).toEqual([headings(all)[1]]);

  const { text } = await admin.click((await admin.run("audit intranet")).message, "Steps");
  expect(text).toMatch(/^teardown intranet: 6 steps/);
  expect(text).toMatch(
    /@operator · requested.*@approver · voted to approve.*@approver2 · approved.*sending.*running.*succeeded/s,
  );
  expect(await audit("intranett")).toContain('has nothing for "intranett"');
  expect(await audit("op-0123456789ab")).toContain("has nothing");

  // A refused click leaves a change as it ended.
  const expired = await requested(world, "teardown build-farm");
  await world.pass("5h");
  await world.oncall.run("freeze --for 1h --reason audit");
  await world.operator.click(expired, "Request again");
  const open = await world.admin.run("unfreeze").then(() => requested(world, "teardown archive"));
  await world.operator.click(open, "Approve");
  expect(headings(await audit("build-farm"))).toEqual([
    expect.stringMatching(/^@operator · .* build-farm · refused/),
    "@operator · teardown build-farm · expired",
  ]);
  expect(headings(await audit("archive"))[0]).toBe("@operator · teardown archive · requested");
});
