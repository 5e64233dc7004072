import { APP, type Directory, findChannel, TEAM, teamOf } from "../workspace/directory.ts";
import type { Origin } from "../workspace/response-urls.ts";
import { type Actor, type Interaction, interact, newTrigger, type Repeatable } from "./actor.ts";

const URL_PATTERN = /\bhttps?:\/\/[^\s"”]+/;
const HOST_OR_EMAIL = /\b(?:[\w.+-]+@)?(?:[a-z\d-]+\.)+(?:com|net|org|io|dev|edu|gov)\b(?![.-]\w)/;
const HANDLE = /(?<!\S)[@#][\w.-]+/;
const LINKABLE = new RegExp(
  [URL_PATTERN, HOST_OR_EMAIL, HANDLE].map(({ source }) => source).join("|"),
  "gi",
);

export interface CommandOptions extends Repeatable {
  /** The first channel when left out. */
  channel?: string;
  /** Sends the text as it is, without Slack's escaping and linking. */
  raw?: boolean;
}

function link(word: string, { users, groups, channels }: Directory): string {
  if (/^https?:/i.test(word)) return `<${word}>`;
  if (!/^[@#]/.test(word)) return `<${word.includes("@") ? "mailto:" : "http://"}${word}|${word}>`;
  const name = word.slice(1);
  const named = (word.startsWith("@") ? users : channels).find((one) => one.name === name);
  if (named) return `<${word[0]}${named.id}|${name}>`;
  const group = groups.find((one) => `@${one.name}` === word);
  return group ? `<!subteam^${group.id}|${word}>` : word;
}

export function escapeTyped(typed: string, directory: Directory): string {
  return typed
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replace(LINKABLE, (word) => link(word, directory));
}

export async function runCommand(
  actor: Actor,
  typed: string,
  options: CommandOptions = {},
): Promise<Interaction> {
  const { workspace, user, responseUrls } = actor;
  const channel = findChannel(workspace, options.channel ?? workspace.channels[0]?.id ?? "");
  if (!channel) throw new Error(`There is no channel ${options.channel}: add it to "channels".`);
  const [, command = workspace.command, text = ""] = /^(?:(\/\S+) ?)?(.*)$/s.exec(typed) ?? [];
  const origin: Origin = { userId: user.id, channel: channel.id, answers: [] };
  const payload = {
    command,
    text: options.raw ? text : escapeTyped(text, workspace),
    api_app_id: APP.id,
    team_id: teamOf(user),
    team_domain: TEAM.domain,
    channel_id: channel.id,
    channel_name: channel.name,
    user_id: user.id,
    user_name: user.name,
    is_enterprise_install: "false",
    response_url: responseUrls.issue(origin),
    trigger_id: newTrigger(actor, options),
  };
  function apply(ack: unknown): void {
    if (ack) responseUrls.answer(origin, ack);
  }
  const envelope = { type: "slash_commands", payload } as const;
  return interact(actor, envelope, { ...options, answers: origin.answers, apply });
}
