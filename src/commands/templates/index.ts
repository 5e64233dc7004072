import type { Feature } from "../../chat/declare/feature.ts";
import { copy, importFile, publish, remove } from "./changes.ts";
import { exportInquiry, exportTemplate } from "./export.ts";
import { listTemplates, showTemplate } from "./reads.ts";

export const templates: Feature = {
  ...exportInquiry,
  commands: [listTemplates, showTemplate, publish, copy, exportTemplate, importFile, remove],
};
