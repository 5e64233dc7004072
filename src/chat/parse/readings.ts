import { asksHelp, helpTopic } from "./asks-help.ts";
import { acts } from "./changes-meant.ts";
import { findCommand } from "./find-command.ts";
import { doubtsInFlags, isQuestionOrNegation } from "./hesitation.ts";
import { plainWords } from "./keywords.ts";
import { keyOf, type Line, splitAtFlags, textOf } from "./line.ts";
import { isCoined, isStrayPattern, withFlags } from "./plain-speech.ts";
import { type Grammar, offer, type Reading, run } from "./reading.ts";
import { readingsOfRead } from "./reads.ts";
import type { Token } from "./tokenize.ts";
import { MOST_WORDS } from "./vocabulary.ts";

/**
 * What a line may mean, in the order to try. The line as declared comes first, and a later reading
 * gets its turn only if the earlier are refused, so none can take a working line's meaning. A change
 * is run only by a line that starts with its name.
 */
export function readingsOf(grammar: Grammar, tokens: readonly Token[]): Reading[] {
  const { commands } = grammar;
  const found = findCommand(commands, tokens);
  if (tokens.length > MOST_WORDS) {
    const isExact = found && !(found.isSynonym && isQuestionOrNegation(found.rest));
    return [isExact ? run(found) : offer("long", [], [])];
  }
  const help = commands.find(({ name }) => name === "help");
  if (help && (found?.command === help || asksHelp(commands, tokens))) {
    const asked = run({ command: help, rest: helpTopic(commands, tokens) });
    return found?.command === help ? [run(found), asked] : [asked];
  }
  const isChange = found && acts(found.command);
  const all = isChange
    ? readingsOfChange(grammar, found)
    : readingsOfRead(grammar, withoutHabits(tokens), found);
  const keys = all.map((each) => (each.type === "run" ? textOf(each) : each));
  return all.filter((_, at) => keys.indexOf(keys[at] ?? "") === at);
}

function readingsOfChange(
  { commands, appliances }: Grammar,
  { isSynonym, ...line }: Line & { isSynonym: boolean },
): Reading[] {
  if (!line.command.changes) return [run(line)];
  const [words, flags] = splitAtFlags(line.rest);
  const doubts = doubtsInFlags(line.command, flags);
  if (doubts.length > 0) {
    const rest = line.rest.flatMap((each) =>
      doubts.includes(each) ? plainWords(commands, [each]) : each,
    );
    return [
      offer(
        "unquoted",
        doubts.filter((each) => !each.isFlag),
        [{ ...line, rest }],
      ),
    ];
  }
  const spoken = withFlags(line, appliances);
  if (isQuestionOrNegation(words)) {
    const rest = [...plainWords(commands, words), ...flags];
    // As declared, the words are a name, and change only what has that very name.
    const isChecked = !isCoined(line.command) && !isStrayPattern(words);
    // In `silence rack-12 2h fan not spinning`, the no is most likely part of a reason.
    const refusal = offer(isChecked ? "hesitant" : "unquoted", spoken === "unclear" ? [] : words, [
      { ...line, rest },
    ]);
    return isChecked && !isSynonym ? [run(line), refusal] : [refusal];
  }
  return [run(line), spoken === "unclear" ? offer("unclear", words, [line]) : run(spoken)];
}

/** `ls -l` and `-o wide` ask for all there is, which a read gives anyway. */
function withoutHabits(tokens: readonly Token[]): Token[] {
  const isWide = (at: number): boolean =>
    keyOf(tokens[at]) === "-o" && keyOf(tokens[at + 1]) === "wide";
  return tokens.filter(
    (each, at) => !/^(-[lahv]+|--all|--wide)$/.test(keyOf(each)) && !isWide(at) && !isWide(at - 1),
  );
}
