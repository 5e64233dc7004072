import { setFlagsFromString } from "node:v8";

/**
 * Where memory is plentiful, V8 lets the heap reach four times what is in use before it collects.
 * This is Node's `--optimize-for-size`, which neither NODE_OPTIONS nor a package's `bin` can pass.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--optimize-for-size");
}
