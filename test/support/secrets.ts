import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Only for tests that type a password: deriving the key is slow on purpose. */
export const KEY = { ASM_BOT_SECRET_KEY: "a key of enough length" };

/** Which of the places that the bot writes to hold any of the secrets. */
export async function placesWith(world, ...secrets) {
  const places = {
    slack: JSON.stringify([world.slack.calls, world.slack.files]),
    log: world.logs.join(),
    audit: JSON.stringify(await world.audit()),
    disk: readdirSync(world.folder)
      .map((file) => readFileSync(join(world.folder, file), "latin1"))
      .join(),
  };
  return Object.keys(places).filter((place) =>
    secrets.some((each) => places[place].includes(each)),
  );
}
