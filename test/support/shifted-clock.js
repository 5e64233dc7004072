// Loaded before the built program. It sets the time of day off by the milliseconds that a file
// holds, as a step of the system's clock would, and leaves timers and the monotonic clock alone.
import { readFileSync } from "node:fs";

const realNow = Date.now;
const now = () => realNow() + Number(readFileSync(process.env.CLOCK_SHIFT_FILE, "utf8"));

globalThis.Date = new Proxy(Date, {
  construct: (target, args, subclass) =>
    Reflect.construct(target, args.length > 0 ? args : [now()], subclass),
  get: (target, key) => (key === "now" ? now : target[key]),
});
