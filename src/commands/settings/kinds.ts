import { z } from "zod";
import type { AsmClient, NtpSettings, ProxySettings } from "../../asm/index.ts";
import { editOf, type Facts, isEdited } from "../../operations/records/facts.ts";
import { instantKind } from "../../operations/records/instant.ts";
import type { Some } from "../../operations/records/records.ts";
import { Refusal } from "../../text/refusal.ts";

const text = z.string().optional();

export function ntpFacts({ preferredServer, secondaryServer }: NtpSettings): Facts {
  return { NTP: [preferredServer, secondaryServer].filter(Boolean).join(", ") || "off" };
}

export function proxyFacts({ enabled, server, port, username }: Some<ProxySettings>): Facts {
  const host = server?.includes(":") && !server.startsWith("[") ? `[${server}]` : server;
  return {
    Proxy: enabled ? `${host}:${port}` : "off",
    "Proxy user": enabled && username ? username : undefined,
  };
}

export async function timeZoneFacts(client: AsmClient): Promise<Facts> {
  return { "Time zone": (await client.timeZone.read()).name };
}

export const setTimeZone = instantKind({
  name: "settings-timezone",
  policy: "admin",
  input: z.object({ id: z.string(), name: z.string() }),
  async plan(context, { id, name }) {
    const { client, appliance } = context;
    return {
      ...editOf(context, await timeZoneFacts(client), { "Time zone": name }),
      title: `Set the time zone of ${appliance.name}`,
      subject: "the time zone",
      locks: ["settings:timezone"],
      touches: [],
      write: () => client.timeZone.set(id),
    };
  },
  isDone: async ({ client }, { id }) => (await client.timeZone.read()).id === id,
});

export const setNtp = instantKind({
  name: "settings-ntp",
  policy: "admin",
  input: z.object({ preferredServer: text, secondaryServer: text }),
  async plan(context, servers) {
    const { client, appliance } = context;
    const { preferredServer } = servers;
    return {
      ...editOf(context, ntpFacts(await client.ntp.read()), ntpFacts(servers)),
      title: `${preferredServer ? "Set" : "Turn off"} NTP on ${appliance.name}`,
      subject: "NTP",
      warnings: preferredServer ? [] : ["If its clock drifts, the appliance may refuse my logins."],
      locks: ["settings:ntp"],
      touches: [],
      write: () =>
        preferredServer ? client.ntp.set({ ...servers, preferredServer }) : client.ntp.turnOff(),
    };
  },
  async isDone({ client, operation }, servers) {
    return isEdited(operation, ntpFacts(await client.ntp.read()), ntpFacts(servers));
  },
});

function withLogin(proxy: Some<ProxySettings>): Facts {
  const facts = proxyFacts(proxy);
  return { ...facts, "Proxy user": facts["Proxy user"] ?? "none" };
}

/** A proxy that is set without a user has no login, so the old one never goes to a new host. */
function wantedFacts(proxy: Some<ProxySettings>): Facts {
  return proxy.enabled ? withLogin(proxy) : proxyFacts(proxy);
}

export const setProxy = instantKind({
  name: "settings-proxy",
  policy: "admin",
  input: z.object({
    enabled: z.boolean(),
    server: text,
    port: z.number().optional(),
    username: text,
  }),
  async plan(context, proxy) {
    const { client, appliance, secrets } = context;
    const { password } = secrets;
    if (password !== undefined && !proxy.username) {
      throw new Refusal("usage", "A password needs a user. Add `--username NAME`.");
    }
    const fetched = await client.proxy.get();
    const username = proxy.enabled ? (proxy.username ?? "") : undefined;
    return {
      ...editOf(context, withLogin(fetched.model), wantedFacts(proxy)),
      title: `${proxy.enabled ? "Set" : "Turn off"} the proxy of ${appliance.name}`,
      subject: "the proxy",
      locks: ["settings:proxy"],
      touches: [],
      write: () => client.proxy.update(fetched, { ...proxy, username, password }),
    };
  },
  async isDone({ client, operation }, proxy) {
    return isEdited(operation, withLogin((await client.proxy.get()).model), wantedFacts(proxy));
  },
});
