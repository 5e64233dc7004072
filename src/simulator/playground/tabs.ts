import type { ServerResponse } from "node:http";
import { LRUCache } from "lru-cache";
import { drawScreen } from "./draw/screen.ts";
import type { PlaygroundOptions } from "./options.ts";
import { startVisit, type Visit } from "./visit.ts";

const MOST_VISITS = 100;
const REDRAW_AFTER_MS = 25;

/** The browser tabs, each of which is sent its whole screen whenever that changes. */
export interface Tabs {
  visit(id: string): Visit;
  watch(id: string, stream: ServerResponse): void;
  redraw(): void;
}

export function createTabs(options: PlaygroundOptions): Tabs {
  const visits = new LRUCache<string, Visit>({
    max: MOST_VISITS,
    memoMethod: () => startVisit(options),
  });
  const watchers = new Map<ServerResponse, { id: string; shown: string }>();
  let isDue = false;

  function drawAll(): void {
    isDue = false;
    for (const [stream, watcher] of watchers) {
      const screen = JSON.stringify(drawScreen(visits.memo(watcher.id)));
      if (screen !== watcher.shown) stream.write(`data: ${screen}\n\n`);
      watcher.shown = screen;
    }
  }

  return {
    visit: (id) => visits.memo(id),
    watch(id, stream) {
      stream.writeHead(200, { "content-type": "text/event-stream" });
      stream.on("close", () => watchers.delete(stream));
      watchers.set(stream, { id, shown: "" });
      drawAll();
    },
    redraw() {
      if (!isDue) setTimeout(drawAll, REDRAW_AFTER_MS).unref();
      isDue = true;
    },
  };
}
