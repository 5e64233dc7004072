import { Refusal } from "../../text/refusal.ts";
import { type Command, commonFlagsOf } from "../declare/command.ts";
import { findCommand, suggestCommands } from "./find-command.ts";
import { SLASH_COMMAND, statementsOf, type Token } from "./tokenize.ts";
import { VAGUE_VERBS } from "./vocabulary.ts";

/** "Clean /var logs" is a reason, though `/var` could be the slash command's name. */
const FOLDER = /^\/(tmp|var|etc|home|opt|usr|srv|mnt|data|boot|root|dev|scratch|logs?)$/i;

/** After a command's name, these make a remark ("retry later") where another word is a name. */
const REMARKS = [
  "it this that them all later again first now soon today tonight tomorrow afterwards instead",
  "done ok fine pending welcome failed finished completed succeeded worked broke kept saved",
  "checked needed required expected planned requested approved agreed",
].flatMap((words) => words.split(" "));

const isRemark = (word = ""): boolean =>
  REMARKS.includes(word.toLowerCase()) || /[.,!?]$/.test(word);

/** A name and then a flag: what follows a command, and hardly a word in a sentence. */
const hasNameAndFlag = ([name, flag]: Token[]): boolean =>
  !!flag?.isFlag && !name?.isFlag && !isRemark(name?.text);

/**
 * Two commands pasted at once would run as one: the first, with the second's name in its reason
 * and the second's flags as its own. Whatever is in quotes is text.
 */
export function refuseSecondCommand(
  commands: readonly Command[],
  first: Command,
  text: string,
): void {
  const startsAnother = (words: Token[], index: number, isFirst: boolean): boolean => {
    const [word, ...after] = words.slice(index);
    if (isFirst && index === 0) return false;
    if (SLASH_COMMAND.test(word?.text ?? "")) {
      return followsSlash(commands, word?.text ?? "", after, index === 0);
    }
    const found = findCommand(commands, words.slice(index));
    if (!found) {
      const isInOtherWords = !!VAGUE_VERBS[first.name]?.has(word?.text.toLowerCase() ?? "");
      return index === 0 && isInOtherWords && hasNameAndFlag(after);
    }
    if (index === 0) return readsAsArguments(found.command, found.rest);
    // Within a line, only the same change again or one that is led in is told from a remark.
    const isAgain = found.command === first && (index > 1 || !isFirst);
    const isLedIn = /^(then|also)$/i.test(words[index - 1]?.text ?? "");
    return !!found.command.changes && (isAgain || isLedIn) && hasNameAndFlag(found.rest);
  };

  const hasSecond = statementsOf(text).some((words, line) =>
    words.some((_, index) => startsAnother(words, index, line === 0)),
  );
  if (!hasSecond) return;
  const advice = "Send each on its own. If it is all one command, put its text in quotes.";
  throw new Refusal("usage", `That looks like two commands at once, so I ran neither. ${advice}`);
}

function followsSlash(
  commands: readonly Command[],
  slash: string,
  words: Token[],
  startsLine: boolean,
): boolean {
  if (!words[0] || words[0].isFlag) return false;
  const found = findCommand(commands, words);
  const hasFlag = words.some(({ isFlag }) => isFlag);
  if (found) return !FOLDER.test(slash) || (!!found.command.changes && hasFlag);
  const isMistyped = suggestCommands(commands, words).length > 0;
  return isMistyped && !FOLDER.test(slash) && (startsLine || hasFlag);
}

/** Whether the words after a command's name are its arguments, and not the rest of a sentence. */
function readsAsArguments(command: Command, words: Token[]): boolean {
  const own = { ...command.args, ...commonFlagsOf(command) };
  const flagAt = words.findIndex(({ isFlag }) => isFlag);
  const flag = words[flagAt]?.text.replace(/^--|=.*/g, "").toLowerCase();
  if (flag !== undefined && Object.hasOwn(own, flag)) return true;
  const name = words.slice(0, flagAt === -1 ? undefined : flagAt).map(({ text }) => text);
  if (name.some(isRemark)) return false;
  return name.length <= 1 || name.every((word) => /[^\p{Ll}']/u.test(word));
}
