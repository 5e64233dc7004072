import { testMainJob } from "./main-job.ts";

testMainJob([["socket", "json"]]);
