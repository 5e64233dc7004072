import { styleText } from "node:util";
import type { Message, SimulatedSlack } from "../simulator/slack/index.ts";

/** Prints a conversation in the Slack stand-in for someone at a terminal. */
export interface Transcript {
  chapter(title: string): void;
  /** Something that a person or the hardware does. */
  action(text: string): void;
  /** Prints the messages that are new since the last call. */
  catchUp(): void;
  /** Prints a card again, as it now is. */
  edited(message: Message): void;
}

const QUOTE = /^> ?/;

export function transcribe(slack: SimulatedSlack, people: readonly string[]): Transcript {
  const seen = new Set<Message>();
  const print = (text: string): void => void process.stdout.write(`${text}\n`);
  const styled = (style: "bold" | "dim", text: string): string =>
    process.stdout.isTTY ? styleText(style, text) : text;

  const show = (message: Message, note: string): void => {
    const indent = message.threadTs ? "      " : "  ";
    print(`\n${indent}${styled("dim", note)}`);
    for (const line of slack.textOf(message).split("\n"))
      print(`${indent}│ ${line.replace(QUOTE, "   ")}`);
  };

  const placeOf = ({ channel, onlyFor, threadTs, broadcast }: Message): string => {
    const names = slack.names();
    if (onlyFor) return `only @${names.get(onlyFor)} sees`;
    if (!threadTs) return `#${names.get(channel)}`;
    return broadcast ? "in the thread, and in the channel" : "in the thread";
  };

  return {
    chapter: (title) => print(`\n\n${styled("bold", title)}`),
    action: (text) => print(`\n> ${text}`),
    edited: (message) => show(message, `${placeOf(message)} (the same card, edited)`),
    catchUp() {
      const all = [...slack.allMessages(), ...people.flatMap((id) => slack.ephemeralMessages(id))];
      for (const message of all
        .filter((each) => !seen.has(each))
        .sort((a, b) => a.ts.localeCompare(b.ts))) {
        seen.add(message);
        show(message, placeOf(message));
      }
    },
  };
}
