import { z } from "zod";
import type { Template } from "../../asm/index.ts";
import { defineChange } from "../../chat/changes/define-change.ts";
import { DESCRIPTION, RENAME, repeated } from "../../chat/declare/arguments.ts";
import { findExactly } from "../../chat/lists/find.ts";
import { changeOf } from "../../operations/plan.ts";
import { editOf, type Facts, isEdited } from "../../operations/records/facts.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { usedBy } from "../../operations/records/kinds.ts";
import { claimName, recordLock } from "../../operations/records/records.ts";
import { requireSound } from "../../operations/records/unreadable.ts";
import { Refusal } from "../../text/refusal.ts";
import { applyAssignments, assignment } from "../deploy/assignments.ts";
import { labelOf, shortestKey } from "./field-keys.ts";
import { currentValue, fieldsOf, type Values } from "./fields.ts";
import { checkGiven, parameterValue, shownValue } from "./fill.ts";
import { hostNameFaults } from "./host-names.ts";
import { fetchStored, naming, TEMPLATE_RECORDS, usageOf } from "./kinds.ts";
import { TEMPLATE, TEMPLATES } from "./reads.ts";

const input = naming.partial().extend({
  id: z.string(),
  /** By field key, as are the operation's secrets. */
  values: z.record(z.string(), z.string()),
});

type Input = z.output<typeof input>;

const PUBLISHED = "It is published, so the next deploy gets these values.";

const editKind = instantKind<Input>({
  name: "template-edit",
  policy: "admin",
  input,
  async plan(context, changes) {
    const { client, secrets } = context;
    const { id, name, description, values } = changes;
    const fetched = await fetchStored(context, id);
    const { model } = fetched;
    requireSound(model);
    const given = checkGiven(model, values, secrets);
    refuseSharedHostName(model, values);
    const passwords = given
      .filter(({ field }) => field.key in secrets)
      .map(({ field }) => labelOf(field));
    const edit = editOf(context, ...factsOf(model, changes), passwords);
    const renaming = name ? [await claimName(TEMPLATE_RECORDS, client, name, id)] : [];
    const { users, touches } = await usageOf(client, model);
    return {
      ...edit,
      title: `Edit the template ${model.name}`,
      subject: model.name,
      sections: [...edit.sections, usedBy(users)],
      warnings: !model.draft && given.length > 0 ? [PUBLISHED] : [],
      locks: [recordLock(TEMPLATE_RECORDS, id), ...renaming],
      touches,
      write: () =>
        client.templates.update(fetched, { name, description }, given.map(parameterValue)),
    };
  },
  async isDone({ client, operation }, changes) {
    const { model } = await client.templates.getStored(changes.id);
    return isEdited(operation, ...factsOf(model, changes));
  },
});

/** What the edit concerns: as it is, and as it is wanted. */
function factsOf(template: Template, { name, description, values }: Input): [Facts, Facts] {
  const all = fieldsOf(template);
  const fields = all.filter(({ key }) => key in values);
  const under = (given: Values): Facts => {
    const entries = fields.map((field) => {
      const isShared = fields.some((other) => other !== field && labelOf(other) === labelOf(field));
      const label = isShared ? shortestKey(field, all) : labelOf(field);
      return [label, shownValue(field, currentValue(field, given))];
    });
    return Object.fromEntries(entries);
  };
  return [
    { Name: template.name, Description: template.description, ...under({}) },
    { Name: name, Description: description, ...under(values) },
  ];
}

/** A fault that the template had already is left for the deploy that meets it. */
function refuseSharedHostName(template: Template, values: Values): void {
  const fields = fieldsOf(template);
  const old = hostNameFaults(fields, {}).map(({ field }) => field.key);
  const fault = hostNameFaults(fields, values).find(({ field }) => !old.includes(field.key));
  if (fault) throw new Refusal("invalid", `${labelOf(fault.field)}: ${fault.problem}`);
}

export const editTemplate = defineChange({
  name: "template edit",
  group: "Inventory",
  summary: "Changes a template's name, its description or the values of its parameters",
  kinds: [editKind],
  args: {
    template: TEMPLATE,
    name: RENAME,
    description: DESCRIPTION,
    set: repeated(
      "KEY=VALUE",
      "Gives a parameter its value; a password as secret:NAME",
      z.array(assignment).default([]),
    ),
  },
  examples: [
    "template edit Experimental --name Trial",
    'template edit TwoServers --set "Server (2).os_host_name=web2"',
  ],
  async change(services, call, { template, name, description, set }) {
    const { appliance, item } = await findExactly(services, call, TEMPLATES, template);
    const { model } = await fetchStored(appliance, item.id);
    const { values, secrets } = applyAssignments(fieldsOf(model), set, services.vault);
    return changeOf(editKind, appliance, { id: item.id, name, description, values }, secrets);
  },
});
