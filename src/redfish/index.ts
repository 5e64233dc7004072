export { asValue, RedfishError } from "./error.ts";
export type { Server } from "./identity.ts";
export { Idracs } from "./idracs.ts";
export { type Memory, type Remembered, rememberedSchema } from "./memory.ts";
export type { Area, LogEntry, Report } from "./report.ts";
