import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { CHASSIS, collection, ROOT, SYSTEM } from "../../src/simulator/idrac/hardware.ts";
import { faultsIn, sentencesIn, startBench, unreadIn } from "../redfish/bench.ts";
import { ALERTS } from "../support/company.ts";
import { startIdracWorld } from "../support/idracs.ts";

const folder = process.env.IDRAC_RECORDINGS;
const recorded = (file) => JSON.parse(readFileSync(join(folder, `${file}.json`), "utf8"));

/** The T550's recordings hold no root, no collections and no manager, so those are made up. */
function t550(state) {
  const raid = `${SYSTEM}/Storage/RAID.SL.3-1`;
  return {
    [ROOT]: {
      Oem: { Dell: { ServiceTag: "SVCTAG0" } },
      Systems: { "@odata.id": `${ROOT}/Systems` },
    },
    ...collection(`${ROOT}/Systems`, [recorded(`${state}/system`)]),
    ...collection(`${SYSTEM}/Storage`, [recorded("t550/storage_expanded")]),
    [`${raid}/Volumes`]: recorded("t550/volumes"),
    [CHASSIS]: recorded(`${state}/chassis`),
    [`${CHASSIS}/Power`]: recorded(`${state}/power`),
    [`${CHASSIS}/Thermal`]: recorded("t550/thermal"),
    [`${CHASSIS}/Sensors`]: recorded(`${state}/sensors_expanded`),
  };
}

async function examine(serviceTag, routes) {
  const { idrac, read } = await startBench({ serviceTag });
  idrac.rewrite = () => routes;
  return read();
}

const factsIn = ({ areas }) => Object.fromEntries(areas.map(({ name, facts }) => [name, facts]));

describe("recorded iDRACs", () => {
  it("an R750 with null healths and an old critical entry has no fault", async () => {
    const report = await examine("F54P1G3", recorded("r750/routes"));
    expect([faultsIn(report), report.flagged, report.health]).toEqual([[], [], "ok"]);
    expect(unreadIn(report)).toEqual([]);
    expect(factsIn(report).power).toContain("2 supplies");
    expect(report.log.entries).toHaveLength(5);
  });

  it("nor has it when read through the resources that replace Power and Thermal", async () => {
    const routes = recorded("r750/routes");
    for (const old of ["Power", "Thermal"]) delete routes[`${CHASSIS}/${old}`];
    const report = await examine("F54P1G3", routes);
    expect(faultsIn(report)).toEqual([]);
    expect(factsIn(report).power).toContain("2 supplies");
  });

  it("a T550 without redundancy has no fault", async () => {
    const report = await examine("SVCTAG0", t550("t550"));
    expect([faultsIn(report), report.flagged]).toEqual([[], []]);
    expect(unreadIn(report)).toEqual(["memory", "processors"]);
    expect(factsIn(report).storage).toEqual(["1 controller", "8 drives", "2 virtual disks"]);
  });

  it("the same T550 has lost one supply's input, and nothing else", async () => {
    const cause = "Power supply 1: input lost (AC). Supply 2 carries the load.";
    expect(sentencesIn(await examine("SVCTAG0", t550("t550-psu-fault")))).toEqual([cause]);

    const world = await startIdracWorld(["rack-12"]);
    world.idracs.get("rack-12").rewrite = () => t550("t550-psu-fault");
    world.appliance.editDevice("rack-12", { serviceTag: "SVCTAG0", health: "RED" });
    await world.pass("30s");
    const card = world.text(world.find(ALERTS, "rack-12"));
    expect(card).toContain(`${cause}\n>Slot 1 · model PWR SPLY`);
    expect(card).not.toMatch(/redundan|212 V/i);
  });
});
