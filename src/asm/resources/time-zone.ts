import { ApiResource } from "../api.ts";
import type { Listing } from "../lists/paging.ts";
import { type TimeZone, timeZone } from "../models/settings.ts";

const ROOT = "Timezone";

export class TimeZoneSetting extends ApiResource {
  read(): Promise<TimeZone> {
    return this.api.read(timeZone, [ROOT]);
  }

  /** The time zones that can be set. */
  list(): Promise<Listing<TimeZone>> {
    return this.api.lists.paged("timeZone", [ROOT, "all"]);
  }

  async set(id: string): Promise<void> {
    await this.api.write("PUT", [ROOT], this.api.draft("timeZone", { timeZoneId: id }));
  }
}
