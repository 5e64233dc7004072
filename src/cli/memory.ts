import { setFlagsFromString } from "node:v8";

// V8 is tuned in the process because neither NODE_OPTIONS nor a package's `bin` can pass these flags.

/** For before the bot's code is loaded. */
export function keepMemorySmall(): void {
  holdYoungGeneration();
  // V8 lets it grow again whenever it sets up a thread's heap.
  process.on("worker", (worker) => worker.once("online", holdYoungGeneration));
  // The compiler's threads keep the scratch memory of their largest job. The largest are undici's
  // HTTP parser, which is WebAssembly, and functions with much inlined into them.
  setFlagsFromString("--liftoff-only");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
}

/** Under steady work it would grow to 32 MiB. */
function holdYoungGeneration(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
}

/**
 * Where memory is plentiful, V8 lets the heap reach four times what is in use before it collects.
 * While code loads there is little to collect, so this is for afterwards.
 */
export function collectSooner(): void {
  setFlagsFromString("--heap-growing-percent=20");
}
