import { readVariables } from "../config/settings.ts";
import { converse } from "../init/conversation.ts";
import type { Dialogue } from "../init/dialogue/dialogue.ts";
import { inTerminal } from "../init/dialogue/terminal.ts";
import { unattended } from "../init/dialogue/unattended.ts";
import { readFlags } from "../init/flags.ts";
import { doctor } from "./doctor.ts";

/** Sets the bot up in the working folder, and checks the result. */
export async function init(options: unknown): Promise<void> {
  const flags = readFlags(options);
  const talk = async (dialogue: Dialogue): Promise<void> => {
    const written = await converse({ ...dialogue, flags }, readVariables());
    for (const [name, value] of Object.entries(written)) {
      if ((process.env[name] ?? value) === value) continue;
      dialogue.warn(`The environment has another ${name}, which wins over .env. Unset it.`);
      // Doctor would send the old password, which may be one refused login too many.
      delete process.env[name];
    }
  };
  if (process.stdin.isTTY && process.stdout.isTTY) await inTerminal(talk);
  else await talk(unattended((text) => process.stdout.write(text)));
  await doctor({});
}
