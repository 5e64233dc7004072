import { z } from "zod";
import { isObject } from "../wire/json-text.ts";
import { type Component, component } from "./component.ts";
import { date, flagOr, many, requiredText, text } from "./fields.ts";
import { type MaybeFaulty, noteFaults, SOUND_TEMPLATE } from "./soundness.ts";

export interface Template extends MaybeFaulty {
  id: string;
  name: string;
  description?: string | undefined;
  category?: string | undefined;
  /** Not yet published, so it cannot be deployed. */
  draft: boolean;
  createdBy?: string | undefined;
  updatedAt?: number | undefined;
  components: Component[];
}

const readable = z
  .object({
    id: requiredText,
    templateName: text,
    templateDescription: text,
    category: text,
    draft: flagOr(true),
    createdBy: text,
    updatedDate: date,
    components: many(component),
  })
  .transform(({ templateName, templateDescription, updatedDate, ...same }): Template => {
    return {
      ...same,
      name: templateName ?? same.id,
      draft: same.draft ?? false,
      description: templateDescription,
      updatedAt: updatedDate,
    };
  });

export const template = noteFaults(SOUND_TEMPLATE, readable);

/** One that the appliance has worked out, and need not have stored. Its id may be a stand-in. */
export const unsavedTemplate: z.ZodType<Template> = z
  .unknown()
  .transform((data): unknown => (isObject(data) ? { ...data, id: data.id || "unsaved" } : data))
  .pipe(template);
