import { expect, it } from "vitest";
import { ALERTS, DEPLOYMENTS } from "../support/company.ts";
import { startWorld } from "../support/world.ts";

it("tells on-call what a slip would miss, and which devices have which fault", async () => {
  const world = await startWorld();
  const { oncall, appliance } = world;
  const slip = await oncall.run("silence rakc-* --for 2h");
  expect(slip.message.text).toMatch(/^Nothing is silenced.*`rack-\*` would cover 12 devices/);
  expect((await oncall.run("silences")).text).not.toContain("rakc");
  expect((await oncall.run("silence rack-5 --for 2h")).text).toContain(
    "[silence rack-05 --for 2h]",
  );
  expect((await oncall.run("silence rack-05 --for 2h --dry-run")).text).not.toContain("covers");
  for (const line of ["silence rakc-* --for 2h --anyway", "silence gpu-node-* --for 2h"])
    expect((await oncall.run(line)).text).toMatch(/is silenced until.*covers no device/);

  expect((await oncall.run("devices --free")).text).not.toContain("broken");
  for (const n of [1, 2, 3, 4, 5]) appliance.setHealth(`BLD000${n}`, "RED");
  appliance.setHealth("RCK0012", "YELLOW");
  await world.pass("1m", "1m", "3m");
  expect((await oncall.run("devices --free")).message.text).toContain(
    "10 free with no known fault, 6 free but broken: blade-01",
  );
  expect(world.find(ALERTS, "6 devices").text).toContain("A power supply has failed (5 of 6)");

  expect((await world.admin.run("device unmanage rack-01")).text).toContain(
    "This change to rack-01 would reach prod-db.",
  );
  const edit = await world.admin.run("network edit Workload --vlan 31");
  for (const { text } of [edit.message, world.find(DEPLOYMENTS, "Edit the network")])
    expect(text).toMatch(/the network Workload\*?\. VLAN: 30 → 31\./);

  const plan = async (line) => (await world.admin.run(`${line} --dry-run`)).text;
  expect(await plan("network edit PXE --vlan 11")).toContain("Used by\n• Nothing that I can see");
  expect(await plan("pool edit Global --name All")).toContain("Used by\n• Every server\nIt needs");
  expect(await plan("firmware update rack-11")).toContain("Versions\n• rack-11: BIOS 2.9 → 2.10");
  expect(await plan("firmware update --compliance outdated")).toContain(
    "Versions\n• rack-11, rack-12: BIOS 2.9 → 2.10",
  );
  expect(await plan("firmware update rack-11")).toContain("not compliant as of the request");
  expect((await world.admin.run("device edit rack-10 --name spare")).message.text).toMatch(
    /rename rack-10 \(RCK0010\) to spare\*[^→]*$|Renamed rack-10 \(RCK0010\) to spare\*[^→]*$/,
  );
  for (const line of ["ack all", "ack everything", "ack all incidents"])
    expect((await oncall.run(line)).text).toMatch(/^Which incident.*not acknowledged/s);
  for (const line of ["extend build-farm until friday", "silence rack-12 till tomorrow 9am"])
    expect((await (line.startsWith("extend") ? world.operator : oncall).run(line)).text).toContain(
      "Give a length of time",
    );
  expect((await oncall.run("protected deployments")).text).toMatch(/^1 of \d+ .*prod-db/s);
  appliance.inject({ path: /compliancereport/, fault: { kind: "status", status: 500 } });
  expect(await plan("firmware update rack-11")).toMatch(/rack-11: BIOS 2\.9; .*did not say which/);
});
