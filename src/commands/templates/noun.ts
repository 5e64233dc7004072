import type { Template } from "../../asm/index.ts";
import { positional, requiredText } from "../declare/arguments.ts";
import { fromListing, type Noun } from "../lists/noun.ts";

export const TEMPLATES: Noun<Template> = {
  singular: "template",
  plural: "templates",
  id: ({ id }) => id,
  name: ({ name }) => name,
  load: async (_, { client }) => fromListing(await client.templates.list()),
};

export const TEMPLATE = positional("TEMPLATE", "Its name or id", requiredText);
