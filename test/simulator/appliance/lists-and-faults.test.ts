import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "./raw-client.ts";

const NTP = { preferredNTPServer: "ntp.example.com" };
const names = (rows) => rows.map(({ name }) => name);

test("lists stop at 50 rows, count them all, filter, sort and follow changes", async () => {
  const { appliance, call, get } = await connect({ fleet: { devices: 70 }, maxPageSize: 60 });
  const { json, headers } = await call("GET", "/ManagedDevice");
  expect([json.length, headers["x-dell-collection-total-count"]]).toEqual([50, "70"]);
  expect(await get("/ManagedDevice?limit=9999")).toHaveLength(60);
  appliance.setHealth(json[0].serviceTag, "RED");
  expect((await get("/ManagedDevice?limit=9999"))[0].health).toBe("RED");
  expect(await get("/ManagedDevice/count?filter=eq,health,RED,UNKNOWN")).toBe(2);
  expect(names(await get("/Network?sort=-name&offset=1"))).toEqual(["PXE", "Management"]);
  expect((await call("GET", "/Deployment?filter=eq,status,error")).code).toBe("BAD_QUERY");
});

test("list rows are brief, and XML has unwrapped arrays and entry maps", async () => {
  const { get, getXml } = await connect();
  const [row] = await get("/Deployment");
  expect(row).not.toHaveProperty("canDelete");
  expect([row.jobDetails, row.serviceTemplate.components[0].resources]).toEqual([null, []]);
  const xml = await getXml("/Deployment");
  expect(xml).toContain("<Deployments><Deployment><id>");
  expect(xml).toContain("</components><components><id>");
  expect(xml).toContain("<relatedComponents><entry><key>");
});

test.each([
  [{ kind: "reset" }, 0],
  [{ kind: "lose-reply" }, 1],
  [{ kind: "cut-off" }, 1],
])("under %o the call fails and %i writes are applied", async (fault, applied) => {
  const { appliance, call } = await connect();
  appliance.inject({ method: "PUT", path: "/Timezone", times: 1, fault });
  await expect(call("PUT", "/Timezone", { timeZoneId: "15" })).rejects.toThrow();
  expect(appliance.writes()).toHaveLength(applied);
  expect((await call("PUT", "/Timezone", { timeZoneId: "15" })).status).toBe(200);
});

test("lists can repeat, lose and garble rows while the count stays", async () => {
  const { appliance, call } = await connect();
  const under = (fault) => {
    appliance.inject({ path: /Network/, times: 1, fault });
    return call("GET", "/Network");
  };
  expect((await under({ kind: "repeat-rows" })).json).toHaveLength(4);
  const short = await under({ kind: "missing-rows", rows: ["PXE"] });
  expect(names(short.json)).toEqual(["Management", "Workload"]);
  expect(short.headers["x-dell-collection-total-count"]).toBe("3");
  const { json } = await under({ kind: "malformed-row" });
  expect(json.map(({ id }) => typeof id)).toEqual(["string", "string", "object"]);
  expect(await under({ kind: "proxy-404" })).toMatchObject({ status: 404, json: undefined });
});

test("the write hook runs after the write and before the reply", async () => {
  const { appliance, call, get } = await connect();
  let seen = null;
  appliance.onWrite(async () => {
    seen = await get("/NTP");
  });
  await call("PUT", "/NTP", NTP);
  expect(seen).toMatchObject(NTP);
});

test("an unplugged appliance refuses connections and comes back on its port", async () => {
  const { appliance, call } = await connect();
  await appliance.unplug();
  await expect(call("GET", "/NTP")).rejects.toThrow();
  await expect(call("GET", "/NTP")).rejects.toMatchObject({ code: "ECONNREFUSED" });
  await appliance.plugIn();
  expect((await call("GET", "/NTP")).status).toBe(200);
});

test("recordings are served as they are", async () => {
  const recordings = await mkdtemp(join(tmpdir(), "recordings-"));
  onTestFinished(() => rm(recordings, { recursive: true }));
  const row = { id: "7", templateName: "Row", odd: null };
  const full = { ...row, components: [{ id: "c", resources: [{ id: "r" }] }] };
  await writeFile(join(recordings, "template-brief.json"), JSON.stringify(row));
  await writeFile(join(recordings, "template-for-deployment.json"), JSON.stringify(full));
  const { get } = await connect({ recordings });
  expect(await get("/ServiceTemplate")).toEqual([row]);
  expect(await get("/ServiceTemplate/7")).toEqual(full);
});
