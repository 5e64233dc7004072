import type { Feature } from "../declare/feature.ts";
import { listTemplates, showTemplate } from "./reads.ts";

export const templates: Feature = { commands: [listTemplates, showTemplate] };
