import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { memoryIn } from "../../src/incidents/idrac/connect.ts";
import { labIdracs } from "../../src/simulator/idrac/index.ts";
import { openStore } from "../../src/store/open.ts";
import { createLog } from "../../src/telemetry/log.ts";
import { folderWith } from "../support/program.ts";
import { like, setUp } from "./examination.ts";

describe("doctor, on what explains a failure", () => {
  it("tries one login, within the bot's own guards, and says who is out of reach", async () => {
    const { appliance, doctor } = await setUp({ product: "powerflex-4" });
    const idracs = labIdracs(appliance);
    onTestFinished(idracs.close);
    await idracs.fit(["rack-01", "rack-02"]);
    const logins = () =>
      [...idracs.of.values()].map(({ calls }) => calls.splice(0).some((call) => call.hasPassword));
    const check = (changes, env) =>
      doctor({ lab: { idrac: { ...idracs.config(), ...changes } }, env });

    const sound = await check();
    expect(sound.ok).toContain("monitor can log in to the iDRAC of rack-01.");
    expect(sound.ok).toContain("Its alerts can be read: 0 open.");
    expect(sound.warning).toContainEqual(like(/holds 2 of \d+ servers.*rack-03 \(192.0.2.103\)/));
    expect([sound.failed, logins()]).toEqual([[], [true, false]]);

    appliance.inject({ path: "/rest/v1/alerts", fault: { kind: "status", status: 404 } });
    const folder = folderWith({});
    onTestFinished(folder.remove);
    const url = join(folder.path, "bot.db");
    const checkWrong = () => check({ password: "not this one" }, { DATABASE_URL: url });
    const wrong = await checkWrong();
    expect([wrong.failed, logins()]).toEqual([[like(/refused the login/)], [true, false]]);
    expect(wrong.warning).toContainEqual(like(/Cannot read \/rest\/v1\/alerts/));
    expect([(await checkWrong()).failed, logins()]).toEqual([
      [like(/no password is sent for 15 minutes/)],
      [false, false],
    ]);

    const store = await openStore({ url, now: Date.now, log: createLog("silent", []) });
    onTestFinished(store.close);
    const memory = memoryIn(store, "lab");
    await check({ password: "nor this" }, { DATABASE_URL: url });
    expect([await memory.read(), logins()], "beside the bot").toEqual([
      { pins: {}, refused: Array(2).fill(expect.objectContaining({ tag: "RCK0001" })) },
      [true, false],
    ]);

    await memory.update((was) => ({ ...was, pins: { RCK0001: "AB:CD" } }));
    const changed = await check({}, { DATABASE_URL: url });
    expect(changed.warning).toContainEqual(like(/rack-01: the iDRAC's certificate has changed/));
    expect(logins()).toEqual([false, true]);
  });
});
