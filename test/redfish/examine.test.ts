import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { refusal } from "../../src/simulator/idrac/answer.ts";
import { CHASSIS, link, MANAGER, SYSTEM, status } from "../../src/simulator/idrac/hardware.ts";
import { ACCOUNT } from "../../src/simulator/idrac/idrac.ts";
import { faultsIn, sentencesIn, startBench, unreadIn } from "./bench.ts";

describe("reading a server", () => {
  it.each(["idrac8", "idrac9", "idrac10"])(
    "finds present faults only on an %s",
    async (generation) => {
      const { idrac, read } = await startBench({ generation });
      // A call stays open long enough for others to join it.
      idrac.intercept = () => setTimeout(1);
      const well = await read();
      expect([faultsIn(well), unreadIn(well), well.flagged]).toEqual([[], [], []]);
      expect(well.log.entries.map(({ severity }) => severity)).toEqual([undefined, "critical"]);

      idrac.defects = () => [
        "supply-input",
        "fan",
        "inlet",
        "drive",
        "drive-predicted",
        "dimm",
        "intrusion",
      ];
      const report = await read();
      expect(sentencesIn(report).slice(0, 8)).toEqual([
        expect.stringMatching(
          /^Power supply 1: input lost( \(AC\))?\. Supply 2 carries the load\.$/,
        ),
        expect.stringMatching(/Fan ?3A: .* It runs at 720 RPM\.$/),
        "System Board Inlet Temp: too hot. It reads 49 °C, and its limit is 47 °C.",
        "Physical Disk 0:1:0: failure predicted.",
        expect.stringMatching(/^Physical Disk 0:1:1: (failed|reports a critical fault)\.$/),
        expect.stringMatching(/^Virtual disk system: (degraded|reports a warning)\.$/),
        "DIMM A2: reports a critical fault.",
        "Chassis intrusion: the cover was opened.",
      ]);
      expect(
        faultsIn(report).map(({ slot, model, partNumber }) => [slot, model, partNumber]),
      ).toEqual(
        expect.arrayContaining([
          ["1", "PWR SPLY,750W,RDNT,DELTA", "0SIMPSA01"],
          ["1", "SIM1200MM", "0SIMHDA00"],
          ["A2", "32 GiB DDR4", "SIM4G72-3G2"],
        ]),
      );
      expect(new Set(idrac.calls.map(({ method }) => method))).toEqual(new Set(["GET"]));
      expect(idrac.calls.filter(({ path }) => path.includes("Lclog"))).toEqual([]);
      expect(idrac.mostAtOnce).toBeLessThanOrEqual(2);
    },
  );

  it("takes from the fault list what no part shows", async () => {
    const { read } = await startBench({ defects: () => ["battery"] });
    expect(sentencesIn(await read())).toEqual(["The system board battery has failed."]);
  });

  it("names the fault in whichever place and words the firmware gives it", async () => {
    const { idrac, read } = await startBench({ defects: () => ["rollup"] });
    const raid = `${SYSTEM}/Storage/RAID.Integrated.1-1`;
    const bad = status("Critical");
    const drive = (routes, fields) =>
      Object.assign(routes[routes[raid].Drives[0]["@odata.id"]], fields);
    const dell = (fields) => ({ Oem: { Dell: fields } });
    const list = (...Members) => ({ Members });
    const cases = {
      "Physical Disk 0:1:0: failed.": (routes) =>
        drive(routes, { ...status(null), ...dell({ DellPCIeSSD: { DriveState: "Failed" } }) }),
      "Physical Disk 0:1:0: failure predicted.": (routes) =>
        drive(routes, dell({ DellPhysicalDisk: { PredictiveFailureState: "SmartAlertPresent" } })),
      "Physical Disk 0:1:0: offline. It was pulled.": (routes) => {
        const Conditions = [{ Severity: "Critical", Message: "It was pulled." }];
        drive(routes, { Status: { Health: "Critical", State: "UnavailableOffline", Conditions } });
      },
      "PERC H730P Mini: reports a critical fault.": (routes) => {
        routes[raid].Controllers = list(bad);
      },
      "Disk 3: reports a critical fault.": (routes) => {
        routes[SYSTEM].SimpleStorage = list({ Devices: [{ Name: "Disk 3", ...bad }] });
        delete routes[`${SYSTEM}/Storage`];
      },
      "Fan 1: missing.": (routes) => {
        const gone = { Name: "Fan 1", Reading: 9000, ...status("Critical", "Absent") };
        routes[`${CHASSIS}/Thermal`].Fans = [gone];
        delete routes[SYSTEM].Links;
      },
      "Backplane 1: reports a critical fault.": (routes) => {
        routes[CHASSIS].Links = {
          Contains: [{ Name: "Backplane 1", ...bad }, link(`${CHASSIS}2`)],
        };
      },
      "DIMM Temp: reports a critical fault. It reads 95 °C.": (routes) => {
        const sensor = { Name: "DIMM Temp", ReadingType: "Temperature", Reading: 95, ...bad };
        routes[CHASSIS].Sensors = list(sensor);
      },
      "CMOS Battery: reports a critical fault.": (routes) => {
        const DellSensorCollection = list(
          { ElementName: "CMOS Battery", HealthState: "CriticalFailure" },
          { ElementName: "CPU2 Status", HealthState: "Unknown" },
        );
        Object.assign(routes[SYSTEM].Links, dell({ DellSensorCollection }));
      },
    };
    for (const [sentence, change] of Object.entries(cases)) {
      idrac.rewrite = (routes) => {
        change(routes);
        return routes;
      };
      const report = await read();
      expect(sentencesIn(report)).toEqual([sentence]);
      expect(unreadIn(report)).not.toContain("other parts");
    }
  });

  it("names no hot spare as carrying the load, and drops only echoes from the fault list", async () => {
    const { idrac, read } = await startBench({ defects: () => ["supply-input"] });
    const news = "A fan failure is detected on power supply 2.";
    idrac.rewrite = (routes) => {
      const power = routes[`${CHASSIS}/Power`];
      power.PowerSupplies.push({ Name: "PS3 Status", PowerOutputWatts: 0, ...status("OK") });
      power.Redundancy = [status("Critical")];
      for (const Message of ["Power supply redundancy is lost.", news])
        routes[`${MANAGER}/LogServices/FaultList/Entries`].Members.push({
          Message,
          Severity: "Critical",
        });
      return routes;
    };
    expect(sentencesIn(await read())).toEqual([
      "Power supply 1: input lost (AC). Supply 2 carries the load. Redundancy is lost.",
      news,
    ]);
  });

  it("finds the log of an iDRAC8 that answers its link with no entries", async () => {
    const { idrac, read } = await startBench({ generation: "idrac8" });
    const sel = `${MANAGER}/LogServices/Sel`;
    const service = { Id: "Sel", Entries: link(`${sel}/Entries`) };
    idrac.rewrite = (routes) => ({ ...routes, [sel]: service, [`${sel}/Entries`]: service });
    expect((await read()).log.entries).toHaveLength(2);
  });

  it("keeps what it could read, and turns to the new resource when the old one fails", async () => {
    const { idrac, read } = await startBench({ defects: () => ["fan"] });
    idrac.intercept = ({ path }) => {
      if (path.endsWith("/Thermal") || path.includes("/Memory")) return refusal(500, "Busy.");
      return path.includes("/Storage") ? { status: 200, body: "<html>" } : undefined;
    };
    const report = await read();
    expect(faultsIn(report).map(({ part }) => part)).toEqual(["Fan 3A"]);
    expect(unreadIn(report)).toEqual(["storage", "memory"]);
  });

  it.each([
    ["to itself", "", undefined, []],
    ["past its last member", "?$skip=2", 2, []],
    ["to a page that fails", "?$skip=2", 3, ["memory"]],
  ])("keeps the members of a page that links on %s", async (_, query, total, unread) => {
    const { idrac, read } = await startBench({ defects: () => ["dimm"] });
    idrac.rewrite = (routes) => {
      const memory = routes[`${SYSTEM}/Memory`];
      memory.Members = memory.Members.slice(0, 2);
      memory["Members@odata.count"] = total;
      memory["Members@odata.nextLink"] = `${SYSTEM}/Memory${query}`;
      return routes;
    };
    const report = await read();
    expect([faultsIn(report).flatMap(({ part }) => part ?? []), unreadIn(report)]).toEqual([
      ["DIMM A2"],
      unread,
    ]);
  });

  it("looks past an old resource that lists nothing, and says that a hollow list is unread", async () => {
    const { idrac, read } = await startBench({ defects: () => ["fan"] });
    idrac.rewrite = (routes) => {
      routes[`${CHASSIS}/Power`].PowerSupplies = routes[`${CHASSIS}/Thermal`].Fans = [];
      routes[`${SYSTEM}/Memory`].Members = null;
      const core = `${CHASSIS}/Sensors/CPU1VCOREVR`;
      routes[core] = { Name: "CPU1 VCORE VR", PartNumber: "Not Available", ...status("Critical") };
      routes[`${CHASSIS}/Sensors`].Members.push(link(core));
      const twice = Array(2).fill({ Message: "A cable is loose.", Severity: "Warning" });
      routes[`${MANAGER}/LogServices/FaultList/Entries`].Members = twice;
      return routes;
    };
    const report = await read();
    expect(faultsIn(report)).toMatchObject([
      { part: "CPU1 VCORE VR", partNumber: undefined },
      { part: "Fan 3A" },
      { problem: "A cable is loose." },
    ]);
    expect(unreadIn(report)).toEqual(["memory"]);
  });

  it("follows no link or redirect to another host, and repeats no password", async () => {
    const [{ idrac, read }, other] = await Promise.all([startBench(), startBench()]);
    const elsewhere = `https://127.0.0.1:${other.idrac.port}`;
    idrac.rewrite = (routes) => {
      routes[SYSTEM].Memory = { "@odata.id": `${elsewhere}${SYSTEM}/Memory` };
      routes[SYSTEM].Storage = { "@odata.id": "/redfish/v1/../../sysmgmt" };
      routes[SYSTEM].Model = `R640 ${ACCOUNT.password}`;
      routes[CHASSIS].Thermal = routes[CHASSIS].ThermalSubsystem = {
        "@odata.id": `${elsewhere.slice("https:".length)}${CHASSIS}/Thermal`,
      };
      return routes;
    };
    const moved = {
      status: 302,
      body: "",
      headers: { location: `${elsewhere}${SYSTEM}/Processors` },
    };
    idrac.intercept = ({ path }) => (path.includes("/Processors") ? moved : undefined);
    const report = await read();
    expect(unreadIn(report)).toEqual(["cooling", "storage", "memory", "processors"]);
    expect(report.model).toBe("R640 [hidden]");
    expect(other.idrac.calls).toEqual([]);
    expect(idrac.calls.filter(({ path }) => !path.startsWith("/redfish/v1"))).toEqual([]);
  });
});
