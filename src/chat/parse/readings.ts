import { asksHelp, helpTopic } from "./asks-help.ts";
import { leadingLength, takesLength } from "./bare-values.ts";
import { acts } from "./changes-meant.ts";
import { findCommand } from "./find-command.ts";
import { disuseAt, doubtsInFlags, isQuestionOrNegation } from "./hesitation.ts";
import { plainWords } from "./keywords.ts";
import { keyOf, type Line, splitAtFlags, textOf, word } from "./line.ts";
import { isCoined, isStrayPattern, withFlags } from "./plain-speech.ts";
import { type Grammar, offer, type Reading, run } from "./reading.ts";
import { readingsOfRead } from "./reads.ts";
import { declared } from "./sayings.ts";
import type { Token } from "./tokenize.ts";
import { ENDS, MOST_WORDS } from "./vocabulary.ts";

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
  grammar: Grammar,
  { isSynonym, ...line }: Line & { isSynonym: boolean },
): Reading[] {
  const { commands, appliances } = grammar;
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
    const why = "reason" in line.command.args ? disuseAt(words) : -1;
    const said = why === -1 ? words : words.slice(0, why);
    const reason = why === -1 ? [] : [word("--reason"), ...words.slice(why)];
    const rest = [...plainWords(commands, said), ...reason, ...flags];
    // As declared, the words are a name, and change only what has that very name.
    const isChecked = !isCoined(line.command) && !isStrayPattern(words);
    // In `silence rack-12 2h fan not spinning`, the no is most likely part of a reason.
    const refusal = offer(isChecked ? "hesitant" : "unquoted", spoken === "unclear" ? [] : said, [
      { ...line, rest },
    ]);
    return isChecked && !isSynonym ? [run(line), refusal] : [refusal];
  }
  const meant = spoken === "unclear" ? offer("unclear", words, [line]) : run(spoken);
  return [run(line), meant, ...mixUps(grammar, line, words)];
}

/** For a change that is refused: what its words ask for, which it does not take. */
function mixUps(grammar: Grammar, line: Line, words: readonly Token[]): Reading[] {
  const { command, rest } = line;
  const keys = words.map(keyOf);
  if (command.name === "cancel" && keys.some((key) => /^requests?$/.test(key)))
    return [offer("withdraw", [], declared(grammar, ["mine"]))];
  const [flag] = Object.entries(command.args).find(([, each]) => takesLength(each)) ?? [];
  const lacksLength =
    keys.some((key) => ENDS.has(key)) &&
    flag !== undefined &&
    !rest.some((_, at) => leadingLength(rest.slice(at)));
  return lacksLength ? [offer("end", [], [{ command, rest: [...rest, word(`--${flag}`)] }])] : [];
}

/** `ls -l` and `-o wide` ask for all there is, which a read gives anyway. */
function withoutHabits(tokens: readonly Token[]): Token[] {
  const isWide = (at: number): boolean =>
    keyOf(tokens[at]) === "-o" && keyOf(tokens[at + 1]) === "wide";
  return tokens.filter(
    (each, at) => !/^(-[lahv]+|--all|--wide)$/.test(keyOf(each)) && !isWide(at) && !isWide(at - 1),
  );
}
