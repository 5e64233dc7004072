import type { Option } from "../block-kit/composition.ts";
import { sendEvent } from "../delivery/events.ts";
import { directChannelId } from "../workspace/directory.ts";
import { type View, viewOnWire } from "../workspace/views.ts";
import { waitFor } from "../workspace/wait-for.ts";
import { click, type Surface } from "./actions.ts";
import type { Actor, Interaction, Repeatable } from "./actor.ts";
import { type CommandOptions, runCommand } from "./command.ts";
import { type Entry, fill, type InputOptions, search } from "./inputs.ts";
import { closeModal, type Submission, submit } from "./modals.ts";
import type { Which } from "./pick.ts";
import { type Said, type SayOptions, say } from "./say.ts";

/** Each action resolves once the app has acknowledged it, and rejects if it has not within 3 s. */
export interface Person {
  /** Takes what the person typed, with or without the command's own name. */
  command(text: string, options?: CommandOptions): Promise<Interaction>;
  /** Posts a message in a channel or thread. The app hears of it if it says `@asm-bot`. */
  say(text: string, options?: SayOptions): Promise<Said>;
  /** Sends the app a direct message. */
  dm(text: string, options?: SayOptions): Promise<Said>;
  /** Presses a button or an overflow menu's item, and says yes to its confirm dialog. */
  click(
    surface: Surface | undefined,
    label: string,
    options?: Which & Repeatable,
  ): Promise<Interaction>;
  modal(): View | undefined;
  /** Resolves to an interaction when the change is sent to the app at once. */
  fill(label: string, entry: Entry, options?: InputOptions): Promise<Interaction | undefined>;
  search(label: string, query: string, options?: InputOptions): Promise<Option[]>;
  submit(options?: Repeatable): Promise<Submission>;
  closeModal(): Promise<void>;
  /** Tells the app that Home was opened, and waits for it to publish. */
  openHome(): Promise<View>;
  home(): View | undefined;
}

async function openHome({ workspace, views, courier, user }: Actor): Promise<View> {
  const before = views.home(user.id);
  const event = {
    type: "app_home_opened",
    tab: "home",
    user: user.id,
    channel: directChannelId(user.id),
    event_ts: (workspace.now() / 1000).toFixed(6),
    view: before && viewOnWire(before, workspace),
  };
  await sendEvent({ workspace, courier }, "app_home_opened", event);
  return waitFor(workspace, () => views.home(user.id) !== before && views.home(user.id));
}

export function createPerson(actor: Actor): Person {
  const { views, user } = actor;
  return {
    command: (text, options) => runCommand(actor, text, options),
    say: (text, options) => say(actor, text, options),
    dm: (text, options) => say(actor, text, { ...options, channel: directChannelId(user.id) }),
    click: (surface, label, options) => click(actor, surface, label, options),
    modal: () => views.modals(user.id).at(-1),
    fill: (label, entry, options) => fill(actor, label, entry, options),
    search: (label, query, options) => search(actor, label, query, options),
    submit: (options) => submit(actor, options),
    closeModal: () => closeModal(actor),
    openHome: () => openHome(actor),
    home: () => views.home(user.id),
  };
}
