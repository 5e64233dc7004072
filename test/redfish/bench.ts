import { onTestFinished } from "vitest";
import { redactor } from "../../src/asm/masking/redactor.ts";
import { faultSentence } from "../../src/incidents/causes/words.ts";
import { Idracs } from "../../src/redfish/index.ts";
import { ACCOUNT, certificateFor, startIdrac } from "../../src/simulator/idrac/idrac.ts";

const certificate = certificateFor("idrac");

/** One simulated iDRAC and the client, with no bot. `connect` gives a client as after a restart. */
export async function startBench({ serviceTag = "SIM0001", ...options } = {}) {
  const clock = { now: Date.parse("2027-03-01T09:00:00Z") };
  const now = () => clock.now;
  const idrac = await startIdrac({ serviceTag, now, certificate: await certificate, ...options });
  onTestFinished(idrac.close);
  const server = { address: idrac.address, serviceTag };
  const kept = { remembered: { pins: {} } };
  const memory = {
    read: async () => kept.remembered,
    update: async (change) =>
      Object.assign(kept, { remembered: change(kept.remembered) }).remembered,
  };
  const connect = (changes) =>
    new Idracs({
      ...ACCOUNT,
      port: idrac.port,
      allows: (address) => address.startsWith("127."),
      timeoutMs: 20_000,
      mask: redactor([ACCOUNT.password]),
      memory,
      now,
      ...changes,
    });
  const idracs = connect();
  return {
    idrac,
    idracs,
    server,
    clock,
    kept,
    connect,
    read: (changes, client = idracs) => client.read({ ...server, ...changes }, { withLog: true }),
    signed: () => idrac.calls.filter(({ hasPassword }) => hasPassword),
  };
}

export const faultsIn = ({ areas }) => areas.flatMap(({ faults }) => faults);
export const sentencesIn = (report) => faultsIn(report).map(faultSentence);
export const unreadIn = ({ areas }) => areas.filter(({ unread }) => unread).map(({ name }) => name);
