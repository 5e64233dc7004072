import { type PagingConfig, pagingSecrets } from "../../../config/paging.ts";
import { type ProxySettings, routeByHost } from "../../../config/proxy.ts";
import type { Needs } from "../../../operations/services.ts";
import { createHttp, type Outcome, PAGER_TIMEOUT } from "../http.ts";
import type { Pager } from "../pager.ts";
import { alertmanager } from "./alertmanager.ts";
import { pagerDuty } from "./pagerduty.ts";
import { webhook } from "./webhook.ts";

export interface Connection {
  pagers: Pager[];
  /** Calls the heartbeat's URL, where there is one. */
  ping: (() => Promise<Outcome>) | undefined;
  /** Cuts short whatever is on its way. */
  close(): Promise<void>;
}

/** The pagers that the config names. */
export function connectToPagers(
  config: PagingConfig,
  proxy: ProxySettings,
  clocks: Needs<"monotonic" | "now">,
): Connection {
  const dispatcher = routeByHost(proxy, PAGER_TIMEOUT);
  const http = createHttp(dispatcher, pagingSecrets(config));
  const pagers = [
    ...(config.pagerduty ? [pagerDuty(config.pagerduty, http)] : []),
    ...(config.alertmanager?.urls.map((url) => alertmanager(url, http, clocks)) ?? []),
    ...(config.webhook ? [webhook(config.webhook, http, clocks.now)] : []),
  ];
  const { heartbeat } = config;
  const ping = heartbeat && (() => http(heartbeat.url, { method: "GET" }));
  return { pagers, ping, close: () => dispatcher.destroy() };
}
