import { z } from "zod";
import type { Needs } from "../operations/services.ts";
import { context, lines, section } from "../slack/blocks.ts";
import { message } from "../slack/message.ts";
import { md } from "../slack/mrkdwn.ts";
import { NEW_STORE } from "../store/notes.ts";

const HELLO = "👋 Hello! I deploy and tear down from here, and I tell you when hardware fails.";

const WELCOME = message(HELLO, [
  section(HELLO),
  lines([
    "Three things to try:",
    md`• \`/asm health\` shows how the hardware is doing.`,
    md`• \`/asm deployments\` lists what is deployed.`,
    md`• \`/asm deploy\` opens a form. Nothing is built until you submit it.`,
  ]),
  context(md`\`/asm help\` has the rest, and \`/asm whoami\` says what you may do.`),
]);

/** Says hello, once in the life of a store. One that an earlier release made is past that. */
export function welcome({ store, config }: Needs<"config" | "store">): Promise<void> {
  return store.transaction(async ({ notes, outbox }) => {
    if (!(await notes.get(NEW_STORE, z.literal(true)))) return;
    await notes.remove(NEW_STORE);
    await outbox.post(config.channels.deployments, WELCOME);
  });
}
