import type { Dispatcher } from "undici";

const BYTES_A_TURN = 128 * 1024;

type Pace = (controller: Dispatcher.DispatchController, chunkLength: number) => void;

/** Lets the event loop turn while a long body arrives. Node would read megabytes in one go. */
export function inTurns(statedLength: number): Pace {
  let received = 0;
  let pausedAt = 0;
  return (controller, chunkLength) => {
    received += chunkLength;
    // Paused on its last byte, undici takes a connection that then closes for a broken reply.
    if (received - pausedAt < BYTES_A_TURN || received === statedLength) return;
    pausedAt = received;
    controller.pause();
    setImmediate(() => controller.resume());
  };
}
