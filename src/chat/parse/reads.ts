import { changesMeant } from "./changes-meant.ts";
import { isMistypedVerb } from "./find-command.ts";
import { isQuestionOrNegation, onlyAsks } from "./hesitation.ts";
import { plainWords, says, trimmed } from "./keywords.ts";
import { joined, keyOf, type Line, nameToken, splitAtFlags, word } from "./line.ts";
import { looseReads } from "./loose-reads.ts";
import { type Grammar, offer, type Reading, run } from "./reading.ts";
import { declared, readsOfId, sayings } from "./sayings.ts";
import { liftAppliance, liftOrder } from "./spoken-flags.ts";
import type { Token } from "./tokenize.ts";
import { FILLERS, READ_VERBS, REPLIES, STATES, VOTES } from "./vocabulary.ts";

/** The readings of a line that does not start with a change. `found` is the read that it starts with. */
export function readingsOfRead(
  grammar: Grammar,
  tokens: readonly Token[],
  found: Line | undefined,
): Reading[] {
  const { commands, appliances } = grammar;
  const [typed, typedFlags] = splitAtFlags(tokens);
  const [words, on] = liftAppliance(plainWords(commands, typed), appliances);
  const flags = [...on, ...typedFlags];
  const flagged = ({ command, rest }: Line): Line => ({ command, rest: [...rest, ...flags] });
  const runs = (lines: Line[]): Reading[] => lines.map(flagged).map(run);

  const isAsked = READ_VERBS.has(keyOf(words[0]));
  const said = words.map(keyOf).join(" ");
  if (!found && REPLIES.test(said))
    return [{ type: "name", names: [joined(typed)], flags }, offer("reply", [], [])];
  const isPlainRead = (!!found && typed.length === 1) || onlyAsks(words);
  const changes = isPlainRead ? [] : changesMeant(commands, words).map(flagged);
  const cause = isQuestionOrNegation(typed) ? "hesitant" : "jumbled";
  // `firmware upgrade X` is nearer to a change than to the read that it starts with.
  const isLongShot = !!found && !changes[0]?.command.name.startsWith(`${found.command.name} `);
  const offers = changes.length > 0 ? [{ ...offer(cause, typed, changes), isLongShot }] : [];
  // After `get`, as in kubectl, `deploy` is the noun.
  const nouned = words.map((each) =>
    isAsked && keyOf(each) === "deploy" ? word("deployment") : each,
  );
  const { named, names, byValue } = looseReads(commands, nouned);

  const idioms = sayings(grammar, words);
  if (found?.command.list) {
    const [own, ownFlags] = splitAtFlags(found.rest);
    // `pools delete X` and `chassis logs X` have a verb of the noun's, and no text to search for.
    const isVerb = ({ command }: Line): boolean =>
      own.length > 1 && says(own[0], command.name.split(" ")[1] ?? "");
    const isRename = own.length > 1 && keyOf(own[0]) === "rename" && changes.length > 0;
    if (isRename || changes.some(isVerb)) return offers;
    const [left, where] = liftAppliance(own, appliances);
    const lifted = [...liftOrder(found.command, left), ...where];
    const lists = [ownFlags, typedFlags].map((each) =>
      run({ ...found, rest: [...lifted, ...each] }),
    );
    return [...runs([...idioms, ...named.filter(isVerb)]), ...lists];
  }

  const wholes = [typed, trimmed(words, READ_VERBS, FILLERS)].map(joined).filter(Boolean);
  const hasTried =
    !!found || idioms.length > 0 || (named.length > 0 && !isMistypedVerb(commands, typed));
  const lookUp: Reading = {
    type: "name",
    names: distinct([...wholes, ...names]),
    flags,
    isLongShot: hasTried && names.length === 0,
  };
  // A list is never refused, so one with words to search for goes last: `Web Servers` may be a
  // template, and `delete deployments` is not answered with "none".
  const isSearch = ({ command, rest }: Line): boolean =>
    !!command.list &&
    splitAtFlags(rest)[0].length > 0 &&
    command.list.knows(joined(rest)) !== "all";
  return [
    ...runs(idioms),
    ...(found ? [run(found)] : []),
    ...runs(named.filter((each) => !isSearch(each))),
    lookUp,
    ...runs(stillToCome(grammar, names)).map((each) => ({ ...each, isLongShot: true })),
    ...runs(named.filter(isSearch).flatMap((each) => holdersOf(grammar, each))).map((each) => ({
      ...each,
      isLongShot: true,
    })),
    ...runs([
      ...(offers.length > 0 ? [] : named.filter(isSearch)),
      ...byValue,
      ...byId(grammar, words),
    ]),
    ...offers,
    ...(VOTES.has(keyOf(words[0])) ? [offer("vote", [], declared(grammar, ["requests"]))] : []),
  ];
}

/** The last stays last, since a refusal quotes it. */
const distinct = (names: string[]): string[] =>
  names.filter((name, at) => names.lastIndexOf(name) === at);

/** What has no list of its own: an id from a card, or an appliance. */
function byId(grammar: Grammar, words: readonly Token[]): Line[] {
  const name = trimmed(words, FILLERS, READ_VERBS, STATES, new Set(["health"]))
    .map(keyOf)
    .join(" ");
  const appliances = grammar.appliances.filter((each) => each.toLowerCase() === name);
  return [
    ...readsOfId(grammar, name),
    ...declared(
      grammar,
      appliances.map((each) => `health --on ${each}`),
    ),
  ];
}

/** `web1 servers`: a deployment's own answer lists its devices. */
function holdersOf(grammar: Grammar, { command: { list }, rest }: Line): Line[] {
  if (list?.noun.singular !== "device" || list.knows(joined(rest))) return [];
  return declared(grammar, ["deployment show"]).map((line) => ({ ...line, rest }));
}

/** A deploy that waits for its time or for approval is in no list yet, but `status` knows it. */
function stillToCome(grammar: Grammar, names: readonly string[]): Line[] {
  const rest = names.slice(-1).map(nameToken);
  return rest.length === 0 ? [] : declared(grammar, ["status"]).map((line) => ({ ...line, rest }));
}
