import { defineConfig } from "vitest/config";
import base from "./vitest.config.ts";

// Checks that need what `npm test` must not: a browser, a server, outside files, or much time.
export default defineConfig({ test: { ...base.test, include: ["test/**/*.check.ts"] } });
