import { setFlagsFromString } from "node:v8";

/**
 * Where memory is plentiful, V8 lets the heap reach four times what is in use before it collects,
 * and grows its young generation to 32 MiB. The flags are set here because neither NODE_OPTIONS
 * nor a package's `bin` can pass them.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=20");
  const holdYoungGeneration = (): void => setFlagsFromString("--semi-space-growth-factor=1");
  holdYoungGeneration();
  // V8 puts the factor back to 2 whenever it sets up a thread's heap.
  process.on("worker", (worker) => worker.once("online", holdYoungGeneration));
}
