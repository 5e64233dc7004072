const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&" };

/** A mention or a link. Slack escapes each `<` that was typed, so this is always its own. */
export const MARKUP = /<((?:[@#!]|[a-z][a-z\d+.-]*:)[^<>|]*)(?:\|([^<>]*))?>/g;

type Reading = (target: string, label: string | undefined) => string;

/** Undoes what Slack does to a name. A person stays an id, and a link is the text that shows. */
export const unwrap = reading((target, label) => {
  if (/^[@!]/.test(target)) return `<${target}>`;
  return target.startsWith("#") ? mentioned(target, label) : label || addressOf(target);
});

/** The same for free text, which is shown and kept as plain words: no link loses its address. */
export const asProse = reading((target, label) => {
  if (/^[@#!]/.test(target)) return mentioned(target, label);
  const address = addressOf(target);
  if (!label || label === address) return address;
  const wasMadeBySlack =
    target === `http://${label}` || target === `tel:${label.replace(/[^\d+]/g, "")}`;
  return wasMadeBySlack ? label : `${label} (${address})`;
});

function reading(read: Reading): (text: string) => string {
  return (text) =>
    text
      .replace(MARKUP, (_, target: string, label?: string) => read(target, label))
      .replace(/&(lt|gt|amp);/g, (_, name: string) => ENTITIES[name] ?? "");
}

function addressOf(target: string): string {
  return target.replace(/^(mailto|tel):/, "");
}

/** `@ada`, `@storage-team`, `@here` or `#lab`; the id where Slack gives no name. */
function mentioned(target: string, label: string | undefined): string {
  if (target.startsWith("!date^")) return label ?? "";
  const name = label || target.replace(/^.(subteam\^)?/, "");
  return `${target.startsWith("#") ? "#" : "@"}${name.replace(/^[@#]/, "")}`;
}
