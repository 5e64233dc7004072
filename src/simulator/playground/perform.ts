import { BOT_NAME, directChannelId } from "../slack/workspace/directory.ts";
import type { BlockIntent, Intent } from "./intents.ts";
import type { Control } from "./options.ts";
import { HOME, type Visit, visibleMessages } from "./visit.ts";

async function go(visit: Visit, place: string, threadTs?: string): Promise<void> {
  Object.assign(visit, { place, threadTs });
  if (place === HOME) await visit.options.slack.as(visit.userId).openHome();
}

function become(visit: Visit, userId: string, place = visit.place): Promise<void> {
  if (!visit.options.personas.some((persona) => persona.userId === userId)) {
    throw new Error(`${userId} is not one of the personas.`);
  }
  const wasDirect = place === directChannelId(visit.userId);
  const threadTs = place === visit.place && !wasDirect ? visit.threadTs : undefined;
  visit.userId = userId;
  return go(visit, wasDirect ? directChannelId(userId) : place, threadTs);
}

async function command(visit: Visit, text: string): Promise<void> {
  if (visit.place === HOME) visit.place = directChannelId(visit.userId);
  await visit.options.slack.as(visit.userId).command(text, { channel: visit.place });
}

/** As in Slack, but a line that calls on nobody is taken for a command without its name. */
async function send(visit: Visit, text: string): Promise<unknown> {
  const isForBot = visit.place === directChannelId(visit.userId) || text.includes(`@${BOT_NAME}`);
  if (text.startsWith("/") || !isForBot) return command(visit, text);
  return text && visit.options.slack.as(visit.userId).say(text, { channel: visit.place });
}

async function reply(visit: Visit, text: string): Promise<unknown> {
  const thread = visibleMessages(visit).find(({ ts }) => ts === visit.threadTs);
  if (!thread) throw new Error("That thread is no longer there.");
  if (text.startsWith("/"))
    throw new Error(`Slash commands do not run in threads. Start with @${BOT_NAME} instead.`);
  return text && visit.options.slack.as(visit.userId).say(text, { thread });
}

async function runControl(visit: Visit, control: Control | undefined): Promise<void> {
  if (!control) throw new Error("There is no such control.");
  visit.notice = await control.run();
}

async function takeStep(visit: Visit, index: number): Promise<void> {
  const { steps, controls } = visit.options;
  const step = steps?.[index];
  if (!step) throw new Error("There is no such step.");
  await become(visit, step.persona, step.channel);
  const control = controls.find(({ label }) => label === step.control);
  if (step.control) await runControl(visit, control);
  if (step.command) await command(visit, step.command);
  visit.stepsTaken.add(index);
}

async function useBlock(visit: Visit, intent: BlockIntent): Promise<unknown> {
  if (intent.confirm) {
    visit.pending = intent;
    return undefined;
  }
  const { type, label, values, blockId, actionId } = intent;
  const person = visit.options.slack.as(visit.userId);
  const surface =
    [person.modal(), person.home()].find((view) => view?.id === intent.surface) ??
    visibleMessages(visit).find(({ ts }) => ts === intent.surface);
  if (!surface) throw new Error("That is no longer there.");
  const which = { blockId, actionId, in: surface };
  if (type === "click") return person.click(surface, label, which);
  if (type === "fill") return person.fill(label, values, which);
  return person.search(label, values[0] ?? "", which);
}

async function dispatch(visit: Visit, intent: Intent): Promise<unknown> {
  const { slack, controls } = visit.options;
  switch (intent.type) {
    case "become":
      return become(visit, intent.userId);
    case "go":
      return go(visit, intent.place, intent.threadTs);
    case "command":
      return send(visit, intent.values[0]?.trim() ?? "");
    case "reply":
      return reply(visit, intent.values[0]?.trim() ?? "");
    case "control":
      return runControl(visit, controls[intent.index]);
    case "step":
      return takeStep(visit, intent.index);
    case "submit":
      return slack.as(visit.userId).submit();
    case "close":
      return slack.as(visit.userId).closeModal();
    case "dismiss":
    case "panel":
      return undefined;
    default:
      return useBlock(visit, intent);
  }
}

/** Does what the visitor asked. Whatever goes wrong becomes a notice on their screen. */
export async function perform(visit: Visit, intent: Intent): Promise<void> {
  visit.notice = undefined;
  visit.pending = undefined;
  visit.isPanelOpen = intent.type === "panel" && !visit.isPanelOpen;
  try {
    await dispatch(visit, intent);
  } catch (error) {
    visit.notice = error instanceof Error ? error.message : String(error);
  }
}
