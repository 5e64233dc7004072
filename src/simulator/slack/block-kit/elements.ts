import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import {
  confirm,
  identifier,
  listOption,
  menuOption,
  type Option,
  optionGroup,
  plainText,
} from "./composition.ts";

interface Choices {
  options?: Option[] | undefined;
  option_groups?: { options: Option[] }[] | undefined;
  initial_option?: Option | undefined;
  initial_options?: Option[] | undefined;
}

export function optionsOf(choices: Choices): Option[] {
  return choices.options ?? choices.option_groups?.flatMap((group) => group.options) ?? [];
}

export function initialOptionsOf(choices: Choices): Option[] {
  return choices.initial_option ? [choices.initial_option] : (choices.initial_options ?? []);
}

function checkChoices(choices: Choices, context: z.RefinementCtx): void {
  if (Boolean(choices.options) === Boolean(choices.option_groups)) {
    context.addIssue("must have either options or option_groups");
  }
  const offered = optionsOf(choices);
  for (const initial of initialOptionsOf(choices)) {
    if (offered.some((option) => isDeepStrictEqual(option, initial))) continue;
    const path = [choices.initial_option ? "initial_option" : "initial_options"];
    context.addIssue({ code: "custom", path, message: "must exactly match one of the options" });
  }
}

const action = { action_id: identifier, confirm: confirm.optional() };
const focus = { focus_on_load: z.boolean().optional() };
const placeholder = { ...focus, placeholder: plainText(150).optional() };
const single = { initial_option: menuOption.optional() };
const multiple = {
  initial_options: z.array(menuOption).min(1).optional(),
  max_selected_items: z.int().min(1).optional(),
};
const external = { ...action, ...placeholder, min_query_length: z.int().min(0).optional() };
const listed = { ...action, ...focus, options: z.array(listOption).min(1).max(10) };
const fixed = {
  ...action,
  ...placeholder,
  options: z.array(menuOption).min(1).max(100).optional(),
  option_groups: z.array(optionGroup).min(1).max(100).optional(),
};
const typed = {
  ...placeholder,
  action_id: identifier,
  dispatch_action_config: z
    .strictObject({
      trigger_actions_on: z.array(z.enum(["on_enter_pressed", "on_character_entered"])).min(1),
    })
    .optional(),
};

export const button = z.strictObject({
  type: z.literal("button"),
  ...action,
  text: plainText(75),
  value: z.string().min(1).max(2000).optional(),
  url: z.url().max(3000).optional(),
  style: z.enum(["primary", "danger"]).optional(),
  accessibility_label: z.string().min(1).max(75).optional(),
});

const overflow = z.strictObject({
  type: z.literal("overflow"),
  ...action,
  options: z
    .array(menuOption.extend({ url: z.url().max(3000).optional() }))
    .min(1)
    .max(5),
});

const choosers = [
  z.strictObject({ type: z.literal("external_select"), ...external, ...single }),
  z
    .strictObject({ type: z.literal("static_select"), ...fixed, ...single })
    .superRefine(checkChoices),
  z
    .strictObject({
      type: z.literal("radio_buttons"),
      ...listed,
      initial_option: listOption.optional(),
    })
    .superRefine(checkChoices),
  z
    .strictObject({
      type: z.literal("checkboxes"),
      ...listed,
      initial_options: z.array(listOption).min(1).optional(),
    })
    .superRefine(checkChoices),
] as const;

const multiSelects = [
  z.strictObject({ type: z.literal("multi_external_select"), ...external, ...multiple }),
  z
    .strictObject({ type: z.literal("multi_static_select"), ...fixed, ...multiple })
    .superRefine(checkChoices),
] as const;

const textInput = z
  .strictObject({
    type: z.literal("plain_text_input"),
    ...typed,
    initial_value: z.string().max(3000).optional(),
    multiline: z.boolean().optional(),
    min_length: z.int().min(0).max(3000).optional(),
    max_length: z.int().min(1).max(3000).optional(),
  })
  .refine((input) => (input.min_length ?? 0) <= (input.max_length ?? Infinity), {
    path: ["min_length"],
    message: "must not exceed max_length",
  });

const numeral = z.string().regex(/^-?\d+(\.\d+)?$/, "must be a number");

const numberInput = z
  .strictObject({
    type: z.literal("number_input"),
    ...typed,
    is_decimal_allowed: z.boolean(),
    initial_value: numeral.optional(),
    min_value: numeral.optional(),
    max_value: numeral.optional(),
  })
  .refine((input) => Number(input.min_value ?? -Infinity) <= Number(input.max_value ?? Infinity), {
    path: ["min_value"],
    message: "must not exceed max_value",
  });

const fileInput = z.strictObject({
  type: z.literal("file_input"),
  action_id: identifier,
  filetypes: z.array(z.string()).optional(),
  max_files: z.int().min(1).max(10).optional(),
});

export const actionElement = z.discriminatedUnion("type", [button, overflow, ...choosers]);
export const accessory = z.discriminatedUnion("type", [actionElement, ...multiSelects]);
export const inputElement = z.discriminatedUnion("type", [
  textInput,
  numberInput,
  fileInput,
  ...choosers,
  ...multiSelects,
]);

export type InputElement = z.infer<typeof inputElement>;
export type Element = z.infer<typeof accessory> | InputElement;
