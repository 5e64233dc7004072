import { clip } from "../text/words.ts";

/** Text that is safe to hand to Slack as mrkdwn. Only this file makes any. */
class Mrkdwn {
  readonly #source: string;

  constructor(source: string) {
    this.#source = source;
  }

  get source(): string {
    return this.#source;
  }
}

export type { Mrkdwn };

/** A plain string is outside text, and is escaped wherever it is used. */
export type Text = Mrkdwn | string;

const LONGEST_VALUE = 1000;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** Outside text stays on its line, so that a name cannot pose as another row of a card. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");
}

export function sourceOf(text: Text | number): string {
  if (text instanceof Mrkdwn) return text.source;
  const line = clip(oneLine(String(text)), LONGEST_VALUE);
  return line.replace(/[&<>]/g, (character) => ENTITIES[character] ?? "");
}

/** Writes mrkdwn. The template is trusted; every plain value in it is escaped. */
export function md(template: TemplateStringsArray, ...values: (Text | number)[]): Mrkdwn {
  return new Mrkdwn(String.raw({ raw: template }, ...values.map(sourceOf)));
}

/** Joins the parts that are there. */
export function join(parts: readonly (Text | false | undefined)[], separator = " · "): Mrkdwn {
  const sources = parts.map((part) => (part ? sourceOf(part) : ""));
  return new Mrkdwn(sources.filter(Boolean).join(separator));
}

export function code(text: string): Mrkdwn {
  return md`\`${text.replaceAll("`", "'")}\``;
}

/** Finds what `mention` writes, and captures the id. */
export const MENTION = /<(?:@|!subteam\^)(\w+)>/g;

/** Mentions a user or a user group. Any other name, such as the bot's own, is plain text. */
export function mention(id: string): Mrkdwn {
  if (/^[UW][A-Z0-9]+$/.test(id)) return md`<@${id}>`;
  return /^S[A-Z0-9]+$/.test(id) ? md`<!subteam^${id}>` : md`${id}`;
}

export function mentions(ids: readonly (string | undefined)[]): Mrkdwn {
  const distinct = [...new Set(ids)].filter((id) => id !== undefined);
  return join(distinct.map(mention), " ");
}

export function channelLink(id: string): Mrkdwn {
  return md`<#${id}>`;
}

/** For the bot's own permalinks. An address from outside is never linked. */
export function link(url: string, label: string): Mrkdwn {
  return md`<${url}|${label}>`;
}

/** A moment, shown in each reader's own time zone. */
export function time(at: number): Mrkdwn {
  const fallback = `${new Date(at).toISOString().slice(0, 16).replace("T", " ")} UTC`;
  return md`<!date^${Math.floor(at / 1000)}^{date_short_pretty} at {time}|${fallback}>`;
}

export function clipSource(text: Text, limit: number): string {
  return cut(sourceOf(text), limit);
}

/** The source within a limit, never cut inside an entity, a mention or a link. */
export function cut(source: string, limit: number): string {
  if (source.length <= limit) return source;
  return clip(source, limit).replace(/(<[^>]*|&[a-z]*)…$/, "…");
}
