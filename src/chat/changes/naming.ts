import { clearable, freeText, phrase, requiredText } from "../declare/arguments.ts";

// The arguments that name and describe a record on the appliance.

export const shortText = requiredText.max(255, "It can have up to 255 characters.");
export const RENAME = phrase("NAME", "A new name", shortText.optional());
export const DESCRIPTION = freeText("What it is for", clearable(shortText, ""));
