import { z } from "zod";
import { anything, isBlank, itemsIn, requiredText } from "./fields.ts";

// The models drop what they cannot read. These shapes hold the fields whose loss would make a
// record seem to use, or to be, less than it is. A field may be absent, but not garbled.

const plain = z.union([z.string(), z.number()]).nullish();

function each<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape>>[]> {
  return anything.transform((value): unknown => itemsIn(value)).pipe(z.array(z.object(shape)));
}

function inner(shape: z.ZodRawShape): z.ZodType {
  return anything
    .transform((value): unknown => (isBlank(value) ? undefined : value))
    .pipe(z.object(shape).optional());
}

const components = each({
  id: requiredText,
  type: requiredText.pipe(z.string().regex(/^[a-z]/i)),
  asmGUID: plain,
}).superRefine((all, context) => {
  // A change finds its component by id, and would reach a namesake too.
  const index = all.findIndex(({ id }, at) => all.findIndex((other) => other.id === id) < at);
  if (index >= 0) context.addIssue({ code: "custom", path: [index, "id"] });
});

export const SOUND_TEMPLATE = z.object({ components });

export const SOUND_COMPONENT = z.object({
  resources: each({
    id: requiredText,
    parameters: each({ id: requiredText, value: plain.or(z.boolean()) }),
  }),
});

export const SOUND_DEPLOYMENT = z.object({
  // The config protects deployments by name.
  deploymentName: requiredText,
  serviceTemplate: inner({ components }),
  deploymentDevice: each({ componentId: plain, refId: plain, serviceTag: plain }),
});

export interface MaybeFaulty {
  /** The paths of the fields that could not be read, if there are any that a change rests on. */
  faults?: string[] | undefined;
}

/** The model, with the fields in which its record departs from the sound shape. */
export function noteFaults<T extends MaybeFaulty>(
  sound: z.ZodObject,
  model: z.ZodType<T>,
): z.ZodType<T> {
  return z.unknown().transform((data, context) => {
    const read = model.safeParse(data);
    if (!read.success) {
      for (const { path, message } of read.error.issues)
        context.addIssue({ code: "custom", path, message });
      return z.NEVER;
    }
    const paths = sound.safeParse(data).error?.issues.map(({ path }) => path.join("."));
    return paths ? { ...read.data, faults: paths } : read.data;
  });
}
