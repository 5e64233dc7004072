import * as clack from "@clack/prompts";
import { type Choice, type Dialogue, type Prompts, paragraph } from "./dialogue.ts";

const INTERRUPTED = 130;
const SHOW_CURSOR = "\x1b[?25h";

const stop = (): never => process.exit(INTERRUPTED);

async function answered<T>(prompt: Promise<T | typeof clack.CANCEL_SYMBOL>): Promise<T> {
  const answer = await prompt;
  return clack.isCancel(answer) ? stop() : answer;
}

async function pick(message: string, search: (typed: string) => Choice[]): Promise<string> {
  let last: { typed: string; options: clack.Option<Choice>[] } | undefined;
  // Each search has values of its own. Else the cursor would stay on a worse match of an earlier one.
  const optionsFor = (typed: string): clack.Option<Choice>[] => {
    if (last?.typed === typed) return last.options;
    const options = search(typed).map(({ hint = "", ...value }) => ({ ...value, value, hint }));
    last = { typed, options };
    return options;
  };
  const prompt = clack.autocomplete<Choice>({
    message,
    maxItems: 8,
    options() {
      return optionsFor(this.userInput);
    },
    filter: () => true,
    validate: (choice) => (choice ? undefined : "Type part of a name, or a whole id."),
  });
  return (await answered(prompt)).value;
}

const prompts: Prompts = {
  text: (message, usual = "") =>
    answered(clack.text({ message, placeholder: usual, defaultValue: usual })),
  secret: async (message) => (await answered(clack.password({ message }))) ?? "",
  confirm: (message, initialValue) => answered(clack.confirm({ message, initialValue })),
  pick,
};

const dialogue: Dialogue = {
  prompts,
  tell: (...lines) => clack.log.info(paragraph(lines)),
  warn: (...lines) => clack.log.warn(paragraph(lines)),
  link: (url) => void process.stdout.write(`\n${url}\n\n`),
  // The spinner also swallows keys, so a token that is pasted too early is not echoed.
  async wait(label, work) {
    const spinner = clack.spinner({ onCancel: stop, withGuide: false });
    spinner.start(label);
    try {
      return await work((progress) => spinner.message(`${label}: ${progress}`));
    } finally {
      spinner.clear();
    }
  },
};

/** Holds the conversation. `talk` must write its files in its last step, with no pause in it. */
export async function inTerminal(talk: (dialogue: Dialogue) => Promise<void>): Promise<void> {
  // Ctrl-D, and Ctrl-C under the spinner, end the process without passing through `stop`.
  const farewell = (): void => {
    process.stdout.write(SHOW_CURSOR);
    clack.cancel("Stopped. Nothing was written.");
    process.exitCode = INTERRUPTED;
  };
  // A terminal that nobody has sized, as in some containers, says that it is 0 by 0.
  process.stdout.columns ||= 80;
  process.stdout.rows ||= 24;
  process.once("exit", farewell);
  clack.intro("asm-bot init");
  try {
    await talk(dialogue);
  } finally {
    process.off("exit", farewell);
    clack.outro();
  }
}
