import { applianceLabel } from "../../appliances.ts";
import type { Template } from "../../asm/index.ts";
import { shortestKey } from "../../operations/deploy/field-keys.ts";
import {
  applicableFields,
  askedFields,
  type Field,
  fieldsOf,
} from "../../operations/deploy/fields.ts";
import { shownValue } from "../../operations/deploy/fill.ts";
import { typeName } from "../../operations/deployments/components.ts";
import { context, lines, section } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { code, join, type Mrkdwn, md, time } from "../../slack/mrkdwn.ts";
import { clip, count, quoted } from "../../text/words.ts";
import { defineCommand } from "../declare/command.ts";
import { toggleFilter, valueFilter } from "../lists/filters.ts";
import { find } from "../lists/find.ts";
import { listCommand } from "../lists/list-command.ts";
import { intoPages, turnTo } from "../lists/paging.ts";
import { TEMPLATE, TEMPLATES } from "./noun.ts";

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
  row: ({ name, draft, description }) =>
    join([md`*${name}*`, draft && "📝 draft", description && clip(description, 80)]),
});

export const showTemplate = defineCommand({
  name: "template show",
  group: "Inventory",
  summary: "Shows a template's components, and what a deploy will ask",
  role: "viewer",
  paged: true,
  args: { template: TEMPLATE },
  examples: ["template show TwoServers"],
  async run(services, call, { template: typed }) {
    const { appliance, item } = await find(services, call, TEMPLATES, typed);
    const { model: template } = await appliance.client.templates.get(item.id);
    const { name, draft, description, category, updatedAt } = template;
    const page = await turnTo(services, call, intoPages(componentLines(template), 30));
    return message(md`The template ${name}`, [
      section(join([join([md`*${name}*`, draft ? "📝 draft" : "published"]), description], "\n")),
      lines(page.rows),
      context(
        join([
          !draft && code(`/asm deploy ${quoted(name)}`),
          category,
          updatedAt !== undefined && md`Changed ${time(updatedAt)}`,
          applianceLabel(services.appliances, appliance.name),
        ]),
      ),
      page.controls,
    ]);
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
  return md`• ${name} (${code(shortestKey(field, applicable))}): ${state}`;
}
