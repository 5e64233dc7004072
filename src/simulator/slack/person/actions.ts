import { type Block, elementsOf, unnested } from "../block-kit/blocks.ts";
import type { Element } from "../block-kit/elements.ts";
import { findChannel } from "../workspace/directory.ts";
import { type Message, messageOnWire } from "../workspace/messages.ts";
import { stateOnWire, type View, viewOnWire } from "../workspace/views.ts";
import {
  type Actor,
  type Interaction,
  interact,
  interactive,
  newTrigger,
  type Repeatable,
} from "./actor.ts";
import { pick, type Which } from "./pick.ts";

export type Surface = Message | View;

interface Action {
  blockId: string;
  element: Element;
  /** What the action says besides its ids: a value, or what was selected. */
  detail: object;
}

/** The fields of a payload that say where something happened. */
export function whereabouts({ workspace, views, user }: Actor, surface: Surface): object {
  if (!("ts" in surface)) {
    const view = views.find(surface.id);
    if (view?.userId !== user.id) throw new Error(`That view is not open for ${user.name}.`);
    return { container: { type: "view", view_id: view.id }, view: viewOnWire(view, workspace) };
  }
  const { ts, channel, threadTs, onlyFor } = surface;
  if (onlyFor && onlyFor !== user.id) throw new Error(`${user.name} cannot see that message.`);
  return {
    container: {
      type: "message",
      message_ts: ts,
      channel_id: channel,
      thread_ts: threadTs,
      is_ephemeral: Boolean(onlyFor),
    },
    channel: { id: channel, name: findChannel(workspace, channel)?.name },
    message: onlyFor ? undefined : messageOnWire(surface, true),
    state: stateOnWire(surface.fields, workspace),
  };
}

function responseUrlFor(actor: Actor, surface: Surface, answers: Message[]): string | undefined {
  if (!("ts" in surface)) return undefined;
  // A test may click on a copy that it kept, as a client that has fallen behind would.
  const clicked = actor.messages.all.find(({ ts }) => ts === surface.ts) ?? surface;
  const { channel } = surface;
  return actor.responseUrls.issue({ userId: actor.user.id, channel, clicked, answers });
}

let actionSerial = 0;

export function sendAction(
  actor: Actor,
  surface: Surface,
  { blockId, element, detail }: Action,
  options: Repeatable,
): Promise<Interaction> {
  const answers: Message[] = [];
  const seconds = Math.floor(actor.workspace.now() / 1000);
  const action = {
    type: element.type,
    block_id: blockId,
    action_id: element.action_id,
    action_ts: `${seconds}.${String(++actionSerial).padStart(6, "0")}`,
    ...detail,
  };
  const envelope = interactive(actor, "block_actions", {
    ...whereabouts(actor, surface),
    response_url: responseUrlFor(actor, surface, answers),
    trigger_id: newTrigger(actor, options),
    actions: [action],
  });
  return interact(actor, envelope, { ...options, answers });
}

function clickablesOf(block: Block): (Action & { label: string })[] {
  return elementsOf(block).flatMap((element): (Action & { label: string })[] => {
    const place = { blockId: block.block_id, element };
    if (element.type === "button") {
      const { text, value, style } = element;
      return [{ ...place, label: text.text, detail: { text, value, style } }];
    }
    return (element.type === "overflow" ? element.options : []).map((option) => ({
      ...place,
      label: option.text.text,
      detail: { selected_option: option },
    }));
  });
}

export async function click(
  actor: Actor,
  surface: Surface | undefined,
  label: string,
  options: Which & Repeatable = {},
): Promise<Interaction> {
  if (!surface) throw new Error(`There is no message or view in which to click "${label}".`);
  const action = pick("button", unnested(surface.blocks).flatMap(clickablesOf), label, options);
  return sendAction(actor, surface, action, options);
}
