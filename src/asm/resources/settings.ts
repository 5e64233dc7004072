import { ApiResource, fetchedFrom } from "../api.ts";
import { setPassword } from "../edits/passwords.ts";
import type { Listing } from "../lists/paging.ts";
import { decode } from "../models/fields.ts";
import {
  type NtpSettings,
  ntpSettings,
  type ProxySettings,
  type ProxyTest,
  proxySettings,
  proxyTest,
  type TimeZone,
  timeZone,
} from "../models/settings.ts";
import { edited, type Fetched } from "../wire/document.ts";
import type { Part } from "../wire/part.ts";
import { documentIn } from "../wire/payload.ts";

export interface ProxyChanges {
  enabled?: boolean | undefined;
  server?: string | undefined;
  port?: number | undefined;
  /** An empty one turns the proxy's login off. */
  username?: string | undefined;
  password?: string | undefined;
}

function changed(fetched: Fetched<ProxySettings>, changes: ProxyChanges): Part {
  const { enabled, server, port, username, password } = changes;
  const draft = edited(fetched, {
    enabled,
    proxyServer: server,
    port: port?.toString(),
    userName: username,
    userCredentialEnabled: username === undefined ? undefined : username !== "",
  });
  setPassword(draft, password);
  return draft;
}

/** The proxy through which the appliance itself reaches the internet. */
export class ProxySetting extends ApiResource {
  get(): Promise<Fetched<ProxySettings>> {
    return this.api.get(proxySettings, ["Proxy"]);
  }

  async update(fetched: Fetched<ProxySettings>, changes: ProxyChanges): Promise<void> {
    await this.api.write("PUT", ["Proxy"], changed(fetched, changes));
  }

  /** Has the appliance try the settings, with any changes, and saves nothing. */
  async test(fetched: Fetched<ProxySettings>, changes: ProxyChanges = {}): Promise<ProxyTest> {
    const reply = await this.api.ask(["Proxy", "test"], changed(fetched, changes));
    return fetchedFrom(proxyTest, reply).model;
  }
}

export class NtpSetting extends ApiResource {
  /** While NTP is off, the reply may be empty. */
  async read(): Promise<NtpSettings> {
    return decode(ntpSettings, documentIn(await this.api.reply(["NTP"]))?.data());
  }

  async set(servers: NtpSettings & { preferredServer: string }): Promise<void> {
    const body = this.api.draft("ntpSettings", {
      preferredNTPServer: servers.preferredServer,
      secondaryNTPServer: servers.secondaryServer,
    });
    await this.api.write("PUT", ["NTP"], body);
  }

  turnOff(): Promise<void> {
    return this.api.write("DELETE", ["NTP"]);
  }
}

export class TimeZoneSetting extends ApiResource {
  read(): Promise<TimeZone> {
    return this.api.read(timeZone, ["Timezone"]);
  }

  /** The time zones that can be set. */
  list(): Promise<Listing<TimeZone>> {
    return this.api.lists.paged("timeZone", ["Timezone", "all"]);
  }

  async set(id: string): Promise<void> {
    await this.api.write("PUT", ["Timezone"], this.api.draft("timeZone", { timeZoneId: id }));
  }
}
