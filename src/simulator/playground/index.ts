import { createServer } from "node:http";
import { type Listening, listenOnLoopback } from "../slack/listen.ts";
import type { PlaygroundOptions } from "./options.ts";
import { route } from "./routes.ts";
import { createTabs } from "./tabs.ts";

export type { Control, Persona, PlaygroundOptions, Step } from "./options.ts";

export type Playground = Listening;

/** Serves a chat client for the Slack stand-in on loopback. */
export async function startPlayground(options: PlaygroundOptions): Promise<Playground> {
  const { slack, personas } = options;
  if (personas.length === 0) throw new Error("The playground needs at least one persona.");
  const unknown = personas.find(({ userId }) => !slack.names().has(userId));
  if (unknown) throw new Error(`The persona ${unknown.label} is not among the stand-in's users.`);

  const tabs = createTabs(options);
  const server = createServer((request, response) => {
    route(tabs, request, response).catch(() => response.destroy());
  });
  const { url, close } = await listenOnLoopback(server, options.port);
  const unsubscribe = slack.onChange(tabs.redraw);
  return {
    url,
    close() {
      unsubscribe();
      return close();
    },
  };
}
