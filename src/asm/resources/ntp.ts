import { ApiResource } from "../api.ts";
import { decode } from "../models/fields.ts";
import { type NtpSettings, ntpSettings } from "../models/settings.ts";
import { documentIn } from "../wire/payload.ts";

const ROOT = "NTP";

export class NtpSetting extends ApiResource {
  /** While NTP is off, the reply may be empty. */
  async read(): Promise<NtpSettings> {
    return decode(ntpSettings, documentIn(await this.api.reply([ROOT]))?.data());
  }

  async set(servers: NtpSettings & { preferredServer: string }): Promise<void> {
    const body = this.api.draft("ntpSettings", {
      preferredNTPServer: servers.preferredServer,
      secondaryNTPServer: servers.secondaryServer,
    });
    await this.api.write("PUT", [ROOT], body);
  }

  turnOff(): Promise<void> {
    return this.api.write("DELETE", [ROOT]);
  }
}
