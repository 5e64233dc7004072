import { orAsmError } from "../asm/error.ts";
import { type AsmClient, AsmError, type Device } from "../asm/index.ts";
import type { IdracConfig } from "../config/idrac.ts";
import type { ProxySettings } from "../config/proxy.ts";
import { firstNames } from "../incidents/cards/labels.ts";
import { hasIdrac, serverOf } from "../incidents/causes/servers.ts";
import { asSentence } from "../incidents/causes/words.ts";
import { failureText } from "../incidents/idrac/advice.ts";
import { connectIdracs, memoryIn } from "../incidents/idrac/connect.ts";
import {
  asValue,
  type Idracs,
  type Memory,
  type Remembered,
  type Server,
} from "../redfish/index.ts";
import { inspectStore, openStore } from "../store/open.ts";
import { createLog } from "../telemetry/log.ts";
import { SetupError } from "../text/refusal.ts";
import { count } from "../text/words.ts";
import { type Finding, failed, ok, unchecked, warning } from "./finding.ts";

interface Subject {
  name: string;
  idrac: IdracConfig;
  client: AsmClient;
  proxy: ProxySettings;
  storeUrl: string | undefined;
  now: () => number;
}

type Candidate = Server & { name: string };

/** One server may be unplugged, but three in a row are a network's fault. */
const MOST_TRIED = 3;
const PAUSED = "So that it locks nobody out, this login now rests. A corrected one need not wait.";
const LOCK_OUT =
  "The store could not note this. Three refusals in a minute lock this machine out, so wait before another run.";

/** Which servers the bot may ask, and whether one of them takes the login. */
export async function checkIdracs(subject: Subject): Promise<Finding[]> {
  const { name, idrac, client, proxy, now } = subject;
  const listing = await orAsmError(client.devices.list());
  if (listing instanceof AsmError) return [unchecked("The iDRACs need the list of devices first.")];
  const servers = listing.items.filter(hasIdrac);
  if (servers.length === 0) return [unchecked("It lists no server that has an iDRAC.")];

  const memory = await copyOfMemory(subject);
  const idracs = connectIdracs(idrac, { memory: memory ?? inMemory(), proxy, secrets: [], now });
  try {
    const byId = new Map(listing.items.map((device) => [device.id, device]));
    const candidateOf = (device: Device): Candidate[] => {
      const server = serverOf(device, byId);
      return server && idracs.mayCall(server.address) ? [{ ...server, name: device.name }] : [];
    };
    const candidates = servers.flatMap(candidateOf);
    const others = servers.filter((device) => candidateOf(device).length === 0);
    const reach = checkReach(name, servers.length, others);
    if (candidates.length === 0) return [reach];
    if (!memory) return [reach, unchecked("The iDRAC login needs the store, which has the pins.")];
    const keep = (): Promise<boolean> => keepRefusal(subject, memory);
    return [reach, ...(await checkLogin(idracs, idrac.username, candidates, keep))];
  } finally {
    await idracs.close();
  }
}

function checkReach(appliance: string, total: number, others: Device[]): Finding {
  const within = `idrac.networks holds ${total - others.length} of ${count(total, "server")}`;
  if (others.length === 0) return ok(`${within}.`);
  const named = others.map(({ name, ipAddress = "no address" }) => ({
    name: `${name} (${ipAddress})`,
  }));
  return (others.length === total ? failed : warning)(
    `${within}. No cause will be read for ${firstNames(named)}.`,
    `Add their networks to appliances.${appliance}.idrac.networks. Each needs a service tag too.`,
  );
}

async function checkLogin(
  idracs: Idracs,
  username: string,
  all: Candidate[],
  keep: () => Promise<boolean>,
): Promise<Finding[]> {
  const problems: string[] = [];
  const warnings = (): Finding[] => problems.map((problem) => warning(problem));
  for (const server of all.slice(0, MOST_TRIED)) {
    const error = await idracs.logIn(server).catch(asValue);
    if (!error)
      return [...warnings(), ok(`${username} can log in to the iDRAC of ${server.name}.`)];
    const problem = asSentence(`Cannot read ${server.name}: ${failureText(error, server.name)}`);
    if (error.kind === "login")
      return [...warnings(), failed(problem, (await keep()) ? PAUSED : LOCK_OUT)];
    if (error.kind === "paused") return [...warnings(), failed(problem)];
    problems.push(problem);
  }
  return [failed("No iDRAC that was tried can be read.", ...problems)];
}

/** The bot's pins and pauses hold here too, but doctor pins nothing for it. */
async function copyOfMemory({ storeUrl: url, name, now }: Subject): Promise<Memory | undefined> {
  if (url === undefined) return undefined;
  try {
    const store = await inspectStore({ url, now, log: createLog("silent", []) });
    return inMemory(store && (await memoryIn(store, name).read().finally(store.close)));
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

/** The one thing that doctor writes: its next run, and the bot, must not send that login again. */
async function keepRefusal({ storeUrl: url, name, now }: Subject, from: Memory): Promise<boolean> {
  if (url === undefined || url === ":memory:") return false;
  const latest = (await from.read()).refused?.slice(-1) ?? [];
  const options = { url, now, log: createLog("silent", []) };
  try {
    const store = (await inspectStore(options)) ?? (await openStore(options));
    await memoryIn(store, name)
      .update((was) => ({ ...was, refused: [...(was.refused ?? []), ...latest] }))
      .finally(store.close);
    return true;
  } catch {
    return false;
  }
}

function inMemory(start: Remembered = { pins: {} }): Memory {
  let remembered = start;
  return {
    read: async () => remembered,
    async update(change) {
      remembered = change(remembered);
      return remembered;
    },
  };
}
