import { testMainJob } from "./main-job.ts";

testMainJob([
  ["socket", "xml"],
  ["http", "xml"],
  ["http", "json"],
]);
