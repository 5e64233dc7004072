/** V8's settings for a process that lives for seconds, on cores that are all busy. */
export const SHORT_LIVED = [
  // Collect seldom, and with no helper threads.
  "--min-semi-space-size=64",
  "--max-semi-space-size=64",
  "--initial-old-space-size=256",
  "--single-threaded-gc",
  // Optimise only the hottest code. Later versions of V8 lack this flag, and would not start.
  ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=1000000"] : []),
];
