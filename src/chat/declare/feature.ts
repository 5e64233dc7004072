import type { Role } from "../../access/role.ts";
import type { Services } from "../../operations/services.ts";
import type { ButtonSpec } from "../../slack/blocks.ts";
import type { HomeView } from "../../slack/views.ts";
import type { Topic } from "../talk/topic.ts";
import type { Answer, Call, Subject } from "./call.ts";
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
  /** What the card with this key is about, for what is said in its thread. */
  topicOf(services: Services, card: string): Promise<Topic | undefined>;
}

/** What a click does. Anyone who sees a button can press it, so each click is checked. */
export interface ButtonHandler {
  button: ButtonSpec;
  role: Role | "anyone";
  /** A changing click is stored before it is acknowledged. */
  changes?: boolean;
  /** What the id in the button stands for, so that even a refused click is audited against it. */
  subject?(services: Services, id: string): Promise<Subject | undefined>;
  run(services: Services, call: Call, id: string): Promise<Answer>;
}
