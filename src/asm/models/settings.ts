import { z } from "zod";
import { flag, maybe, maybeFlag, number, requiredText, text } from "./fields.ts";

export interface TimeZone {
  id: string;
  name: string;
}

/** NTP is off when there is no preferred server. */
export interface NtpSettings {
  preferredServer?: string | undefined;
  secondaryServer?: string | undefined;
}

/** The proxy that the appliance itself uses. It never holds the password. */
export interface ProxySettings {
  enabled: boolean;
  server?: string | undefined;
  port?: number | undefined;
  username?: string | undefined;
}

export interface ProxyTest {
  ok: boolean;
  message?: string | undefined;
}

export const timeZone = z
  .object({ timeZoneId: requiredText, timeZone: text })
  .transform((wire): TimeZone => ({ id: wire.timeZoneId, name: wire.timeZone ?? wire.timeZoneId }));

export const ntpSettings = maybe(
  z.object({ preferredNTPServer: text, secondaryNTPServer: text }),
).transform(
  (wire): NtpSettings => ({
    preferredServer: wire?.preferredNTPServer,
    secondaryServer: wire?.secondaryNTPServer,
  }),
);

export const proxySettings = maybe(
  z.object({ enabled: flag, proxyServer: text, port: number, userName: text }),
).transform(
  (wire): ProxySettings => ({
    enabled: wire?.enabled ?? false,
    server: wire?.proxyServer,
    port: wire?.port,
    username: wire?.userName,
  }),
);

export const proxyTest = z
  .object({ testProxyResult: maybeFlag.pipe(z.boolean()), testProxyDescription: text })
  .transform(
    (wire): ProxyTest => ({ ok: wire.testProxyResult, message: wire.testProxyDescription }),
  );
