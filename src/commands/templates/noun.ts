import { positional, requiredText } from "../../chat/declare/arguments.ts";
import { liveNoun } from "../../chat/lists/live-noun.ts";

export const TEMPLATES = liveNoun("template", (client) => client.templates.list());

export const TEMPLATE = positional("TEMPLATE", "Its name or id", requiredText);
