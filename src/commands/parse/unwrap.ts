const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&" };

/** Undoes what Slack does to the text of a command. The order matters. */
export function unwrap(text: string): string {
  return text
    .replace(/<@([UW][A-Z0-9]+)\|[^<>]*>/g, "<@$1>")
    .replace(/<#[A-Z0-9]+\|([^<>]+)>/g, "#$1")
    .replace(/<(?:https?|mailto|tel):[^<>|]*\|([^<>]*)>/g, "$1")
    .replace(/<(?:mailto:|tel:)([^<>|]*)>|<(https?:[^<>|]*)>/g, "$1$2")
    .replace(/&(lt|gt|amp);/g, (_, name: string) => ENTITIES[name] ?? "");
}
