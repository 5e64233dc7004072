import { setFlagsFromString } from "node:v8";

/**
 * Where memory is plentiful, V8 lets the heap reach four times what is in use before it collects.
 * The flag is set here because neither NODE_OPTIONS nor a package's `bin` can pass it.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=20");
}
