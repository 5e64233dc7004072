import { type Dialogue, paragraph } from "./dialogue.ts";

/** For a script: plain lines, and no questions. */
export function unattended(write: (text: string) => void): Dialogue {
  return {
    prompts: undefined,
    tell: (...lines) => write(`${paragraph(lines)}\n`),
    warn: (...lines) => write(`Warning: ${paragraph(lines)}\n`),
    link: (url) => write(`${url}\n`),
    wait: (_label, work) => work(() => {}),
  };
}
