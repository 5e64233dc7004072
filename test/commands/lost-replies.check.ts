import { describe, expect, it } from "vitest";
import { startConsole } from "../support/console.ts";
import { sent } from "../support/steps.ts";

const WRITES = ["POST", "PUT", "DELETE"];
const config = { approvals: { required: { delete: 0, firmware: 0 } } };

const VISIBLE = [
  "network add Guests --type public-lan --vlan 40",
  "network edit Workload --vlan 31",
  "network delete PXE",
  "pool add Rack7",
  "pool delete Staging",
  "credential add idrac --type server --username root --password secret:idrac",
  "credential edit lab-switch --username ops --password secret:idrac",
  "template publish Experimental",
  "template copy TwoServers --name Copy",
  "template create Like --from RCK0012",
  "template edit EsxiCluster --name Esxi --set size=600",
  "deployment edit archive --name attic",
  "device add rack-13 --type rack-server --ip 10.0.0.13 --tag RCK0013",
  "device edit RCK0008 --name spare",
  "template delete OneServer",
  "settings timezone Tokyo",
  "settings ntp ntp.example.com",
  "settings proxy proxy.example.com:3128",
  "device unmanage RCK0009",
  "device remove RCK0010",
  "chassis clear-log chassis-1",
  "chassis discover chassis-1",
  "discover 10.0.0.1 --credential lab-server",
  "firmware update RCK0011",
];

/** Each holds its chassis, so none can follow one whose outcome is unknown. */
const ON_A_CHASSIS = ["module remove BLD0002", "chassis edit chassis-1 --name row-3"];

const INVISIBLE = [
  "network reserve Management --count 1",
  "template map TwoServers",
  "pool generate Global --type mac --count 1",
  "credential edit lab-chassis --password secret:idrac",
];

/** Runs each command while every write meets the fault. Gives each one's last audited outcome. */
async function outcomesOf(commands, kind) {
  const { world, lab, ask } = await startConsole({ config });
  for (const method of WRITES)
    lab.inject({ method, path: /^\/(?!Api|Authenticate)/, fault: { kind } });
  for (const command of commands) await ask(command);
  await world.pass("5m", "6m");
  expect(sent(lab)).toHaveLength(commands.length);
  const last = new Map((await world.audit()).map(({ operation, outcome }) => [operation, outcome]));
  const outcomes = [...last.values()];
  return Object.fromEntries(commands.map((command, index) => [command, outcomes[index]]));
}

const all = (commands, outcome) => Object.fromEntries(commands.map((each) => [each, outcome]));

describe("an admin's change whose reply is lost", () => {
  it("is recognised where it can be read back, and is unknown where it cannot", async () => {
    const visible = [...VISIBLE, ...ON_A_CHASSIS];
    expect(await outcomesOf([...visible, ...INVISIBLE], "lose-reply")).toEqual({
      ...all(visible, "succeeded"),
      ...all(INVISIBLE, "unknown"),
    });
  });

  it("is never called done if it did not arrive", async () => {
    const commands = [...VISIBLE, ...INVISIBLE];
    expect(await outcomesOf(commands, "reset")).toEqual(all(commands, "unknown"));
  });

  it("is not called done because a partial list lacks the record", async () => {
    const { world, lab, ask } = await startConsole({ config });
    lab.inject({ method: "DELETE", fault: { kind: "reset" } });
    await ask("network delete PXE");
    lab.inject({ path: "/Network", fault: { kind: "missing-rows", rows: ["PXE"] } });
    await world.pass("5m");
    expect((await world.audit()).at(-1).outcome).toBe("unknown");
  });
});
