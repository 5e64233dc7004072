import ipaddr from "ipaddr.js";
import { Agent, type Dispatcher, Pool, ProxyAgent } from "undici";
import type { Environment } from "./environment.ts";

export type ProxySettings = Pick<Environment, "HTTPS_PROXY" | "NO_PROXY">;

/** The proxy to reach `url` through, if any. NO_PROXY takes hosts, suffixes, ports and CIDRs. */
export function proxyFor(url: string, env: ProxySettings): string | undefined {
  const { hostname, port, protocol } = new URL(url);
  const host = hostname.replace(/^\[|\]$/g, "");
  const hostAndPort = `${hostname}:${port || (protocol === "http:" ? 80 : 443)}`;
  const exempts = (entry: string): boolean => {
    if (entry === "*") return true;
    if (ipaddr.isValidCIDR(entry)) return inRange(host, entry);
    const suffix = entry.replace(/^\*?\./, "");
    return [host, hostAndPort].some((name) => name === suffix || name.endsWith(`.${suffix}`));
  };
  const entries = env.NO_PROXY?.toLowerCase().split(/[\s,]+/) ?? [];
  return entries.filter(Boolean).some(exempts) ? undefined : env.HTTPS_PROXY;
}

/** For a client that calls several hosts, any of which NO_PROXY may name. */
export function routeByHost(env: ProxySettings, headersTimeout: number): Dispatcher {
  const patience = { headersTimeout };
  const toProxy = (url: URL, options: object): Pool => new Pool(url, { ...options, ...patience });
  return new Agent({
    factory(origin) {
      const proxy = proxyFor(String(origin), env);
      if (!proxy) return new Pool(origin, patience);
      return new ProxyAgent({ uri: proxy, clientFactory: toProxy, ...patience });
    },
  });
}

export function inRange(host: string, cidr: string): boolean {
  if (!ipaddr.isValid(host)) return false;
  const address = ipaddr.parse(host);
  const range = ipaddr.parseCIDR(cidr);
  return address.kind() === range[0].kind() && address.match(range);
}
