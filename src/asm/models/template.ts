import { z } from "zod";
import { type Component, component } from "./component.ts";
import { date, flag, many, requiredText, text } from "./fields.ts";

export interface Template {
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

export const template = z
  .object({
    id: requiredText,
    templateName: requiredText,
    templateDescription: text,
    category: text,
    draft: flag,
    createdBy: text,
    updatedDate: date,
    components: many(component),
  })
  .transform(({ templateName, templateDescription, updatedDate, ...same }): Template => {
    return {
      ...same,
      name: templateName,
      description: templateDescription,
      updatedAt: updatedDate,
    };
  });
