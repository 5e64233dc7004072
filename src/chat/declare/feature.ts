import type { Services } from "../../operations/services.ts";
import type { HomeView } from "../../slack/views.ts";
import type { ButtonHandler } from "./button.ts";
import type { Command } from "./command.ts";
import type { FormHandler } from "./form.ts";

/** What a family of commands adds to the bot. */
export interface Feature {
  commands?: readonly Command[];
  buttons?: readonly ButtonHandler[];
  forms?: readonly FormHandler[];
}

/** Everything that a person can do in Slack. */
export interface Catalog extends Required<Feature> {
  /** Draws a person's Home tab, within their roles. */
  home(services: Services, user: string): Promise<HomeView>;
}
