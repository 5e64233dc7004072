import type { Template } from "../../asm/index.ts";
import { positional, requiredText } from "../../chat/declare/arguments.ts";
import { toggleFilter, valueFilter } from "../../chat/lists/filters.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import { liveNoun } from "../../chat/lists/noun.ts";
import { showCommand } from "../../chat/lists/show-command.ts";
import { typeName } from "../../deployments/components.ts";
import { code, join, type Mrkdwn, md, time } from "../../slack/mrkdwn.ts";
import { clip, count, quoted } from "../../text/words.ts";
import { shortestKey } from "./field-keys.ts";
import { applicableFields, askedFields, type Field, fieldsOf } from "./fields.ts";
import { shownValue } from "./fill.ts";

export const TEMPLATES = liveNoun("template", (client) => client.templates.list());

export const TEMPLATE = positional("TEMPLATE", "Its name or id", requiredText);

export const listTemplates = listCommand({
  noun: TEMPLATES,
  group: "Inventory",
  filters: {
    published: toggleFilter("Keeps those that can be deployed", ({ draft }: Template) => !draft),
    draft: toggleFilter("Keeps the drafts", ({ draft }: Template) => draft),
    category: valueFilter("Keeps those in this category", ({ category }: Template) => category),
  },
  sorts: { name: ({ name }) => name, updated: ({ updatedAt }) => updatedAt ?? 0 },
  examples: ["templates", "templates esxi --published"],
  row: ({ name, draft, description }) => ({
    Template: name,
    Description: join([draft && "📝 draft", description && clip(description, 80)]),
  }),
});

export const showTemplate = showCommand({
  noun: TEMPLATES,
  argument: TEMPLATE,
  summary: "Shows a template's components, and what a deploy will ask",
  examples: ["template show TwoServers"],
  async describe({ appliance, item }) {
    const { model: template } = await appliance.client.templates.get(item.id);
    const { name, draft, description, category, updatedAt } = template;
    return {
      headline: join([draft ? "📝 draft" : "published", description]),
      facts: {
        Category: category,
        Changed: updatedAt === undefined ? undefined : time(updatedAt),
        "To deploy": draft ? undefined : code(`/asm deploy ${quoted(name)}`),
      },
      rows: componentLines(template),
    };
  },
});

function componentLines(template: Template): Mrkdwn[] {
  const fields = fieldsOf(template);
  const applicable = applicableFields(fields, {});
  const asked = askedFields(fields, {});
  return template.components.flatMap((component) => {
    const own = asked.filter((field) => field.component.id === component.id);
    const asks = own.length === 0 ? "asks for nothing" : `asks for ${count(own.length, "value")}`;
    const type = typeName(component);
    const heading = join([md`*${component.name}*`, type !== component.name && type, asks]);
    return [heading, ...own.map((field) => fieldLine(field, applicable))];
  });
}

function fieldLine(field: Field, applicable: Field[]): Mrkdwn {
  const { name, value, required, hasSecret } = field.parameter;
  const empty = required && !hasSecret ? "required" : "optional";
  const state = value === "" ? empty : clip(shownValue(field, value), 60);
  return md`>${name}: ${state} · ${code(shortestKey(field, applicable))}`;
}
