import { expect, it } from "vitest";
import { DEPLOYMENTS } from "../support/company.ts";
import { startWorld } from "../support/world.ts";

it("what could be misread starts nothing, and a reason keeps its meaning", async () => {
  const world = await startWorld({ config: { protected: ["prod-{c..e}[!a]"] } });
  for (const [command, words] of [
    ["teardown prod-db", "prod-db is protected"],
    ["teardown build-farm --reason done\n/asm teardown web2 --keep storage", "two commands"],
    ["teardown build-farm --at 9am CST", "CST could be Chicago, China or Cuba"],
    ["deploy OneServer --ttl 3M", "minutes or months"],
    ["extend build-farm --by 1M", "minutes or months"],
    ["silence rack-* --for 1m30", "has no unit"],
    ["silence rack-{01..12 --for 1h", "is no usable pattern"],
    ["silence rack-{01..03} --for 1h --dry-run", "That covers 3 devices"],
  ]) {
    expect((await world.admin.run(command)).text, command).toContain(words);
  }
  expect(await world.bot.services.store.operations.open()).toEqual([]);

  const bare = "<!subteam^S0APPROVERS>, <@U0LEAD>, <@U0UNKNOWN>,";
  const typed = "<!subteam^S0AB|@storage> <!here> agreed in <https://t.example/1|OPS-1>";
  await world.operator.run(`teardown build-farm --reason ${bare} ${typed}`, { raw: true });
  const card = world.find(DEPLOYMENTS, "Approval needed");
  const reason =
    "Reason: @approvers, @lead, @U0UNKNOWN, @storage @here agreed in OPS-1 (https://t.example/1)";
  expect(world.text(card)).toContain(reason);
  expect(JSON.stringify(world.slack.messages(DEPLOYMENTS))).not.toMatch(/S0AB|<!here/);
  expect((await world.audit()).at(-1).detail).toContain(reason);
});
