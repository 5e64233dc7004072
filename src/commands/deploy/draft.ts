import { z } from "zod";
import type { Template } from "../../asm/index.ts";
import { momentSchema } from "../../chat/changes/read-time.ts";
import { secretSchema } from "../../store/operation-record.ts";
import type { Queries } from "../../store/store.ts";
import { HOUR } from "../../text/duration.ts";
import { Refusal } from "../../text/refusal.ts";
import { type Field, fieldsOf, missingFields } from "../templates/fields.ts";

const conditions = z.array(z.object({ target: z.string(), values: z.array(z.string()) }));

const field: z.ZodType<Field> = z.object({
  key: z.string(),
  component: z.object({ id: z.string(), name: z.string() }),
  resourceId: z.string(),
  parameter: z.object({
    id: z.string(),
    name: z.string(),
    type: z.string(),
    value: z.string(),
    hasSecret: z.boolean(),
    hint: z.string().optional(),
    required: z.boolean(),
    requiredAtDeployment: z.boolean(),
    readOnly: z.boolean(),
    generated: z.boolean(),
    min: z.number().optional(),
    max: z.number().optional(),
    maxLength: z.number().optional(),
    conditions,
    options: z.array(z.object({ name: z.string(), value: z.string(), conditions })),
  }),
});

const templateRef = z.object({ appliance: z.string(), id: z.string(), name: z.string() });

const draftSchema = z.object({
  id: z.string(),
  user: z.string(),
  /** Where the command was typed. A form has no channel of its own. */
  channel: z.string().optional(),
  /** What the picker offers. Empty when the command named the template. */
  choices: z.array(templateRef),
  notes: z.array(z.string()),
  template: templateRef.extend({ fields: z.array(field) }).optional(),
  name: z.string().optional(),
  /** The name that the bot suggested, which gives way when another template is picked. */
  madeUpName: z.string().optional(),
  /** As typed, so that a wrong one can be shown again with its error. */
  ttl: z.string().optional(),
  values: z.record(z.string(), z.string()),
  secrets: z.record(z.string(), secretSchema),
  /** The index of the first field on each page so far. The last is the page that is open. */
  pages: z.array(z.number()),
  dryRun: z.boolean(),
  reason: z.string().optional(),
  when: momentSchema.optional(),
  override: z.boolean().optional(),
  waits: z.boolean().optional(),
  team: z.string().optional(),
  /** As typed: which appliance has it is known only with the template. */
  catalog: z.string().optional(),
});

/** A deploy that is being put together. It holds all that the form needs, so the form is quick. */
export type Draft = z.output<typeof draftSchema>;
export type TemplateRef = z.output<typeof templateRef>;
export type ChosenTemplate = NonNullable<Draft["template"]>;

const LIFETIME = 2 * HOUR;

export function chosenTemplate(appliance: string, template: Template): ChosenTemplate {
  return { appliance, id: template.id, name: template.name, fields: fieldsOf(template) };
}

/** The fields that still need a value. */
export function missingIn({ template, values, secrets }: Draft): Field[] {
  return missingFields(template?.fields ?? [], values, Object.keys(secrets));
}

export function saveDraft({ notes }: Queries, draft: Draft): Promise<void> {
  return notes.put(draft.id, draft, LIFETIME);
}

export async function loadDraft({ notes }: Queries, id: string, user: string): Promise<Draft> {
  const draft = await notes.get(id, draftSchema);
  if (draft?.user === user) return draft;
  throw new Refusal(
    "too-late",
    "This form has been sent already, or has expired. Run `/asm deploy` again.",
  );
}
