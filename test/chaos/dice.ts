import { createHash } from "node:crypto";

/** A seeded stream of choices. Each part of the run has its own, so timing does not shift them. */
export function createDice(seed, stream) {
  let throws = 0;
  const below = (limit) =>
    createHash("sha256").update(`${seed}:${stream}:${throws++}`).digest().readUInt32BE() % limit;
  return { below, pick: (choices) => choices[below(choices.length)] };
}
