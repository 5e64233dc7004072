import { ApiResource, fetchedFrom } from "../api.ts";
import { setPassword } from "../edits/passwords.ts";
import {
  type ProxySettings,
  type ProxyTest,
  proxySettings,
  proxyTest,
} from "../models/settings.ts";
import { edited, type Fetched } from "../wire/document.ts";
import type { Part } from "../wire/part.ts";

export interface ProxyChanges {
  enabled?: boolean | undefined;
  server?: string | undefined;
  port?: number | undefined;
  /** An empty one turns the proxy's login off. */
  username?: string | undefined;
  password?: string | undefined;
}

const ROOT = "Proxy";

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
    return this.api.get(proxySettings, [ROOT]);
  }

  async update(fetched: Fetched<ProxySettings>, changes: ProxyChanges): Promise<void> {
    await this.api.write("PUT", [ROOT], changed(fetched, changes));
  }

  /** Has the appliance try the settings, with any changes, and saves nothing. */
  async test(fetched: Fetched<ProxySettings>, changes: ProxyChanges = {}): Promise<ProxyTest> {
    const reply = await this.api.ask([ROOT, "test"], changed(fetched, changes));
    return fetchedFrom(proxyTest, reply).model;
  }
}
