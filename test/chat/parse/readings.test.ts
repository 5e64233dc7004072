import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { freeText, optionalText, phrase } from "../../../src/chat/declare/arguments.ts";
import { defineCommand } from "../../../src/chat/declare/command.ts";
import { findCommand, spellingsOf } from "../../../src/chat/parse/find-command.ts";
import { textOf } from "../../../src/chat/parse/line.ts";
import { mend } from "../../../src/chat/parse/mend.ts";
import { parseArguments } from "../../../src/chat/parse/parse-arguments.ts";
import { readingsOf } from "../../../src/chat/parse/readings.ts";
import { tokenize } from "../../../src/chat/parse/tokenize.ts";
import { CATALOG } from "../../../src/commands/catalog.ts";
import { positiveDuration } from "../../../src/text/duration.ts";

const { commands } = CATALOG;
const readings = (text, all = commands) =>
  readingsOf({ commands: all, appliances: ["lab"] }, tokenize(text));

/** The readings that would get as far as their command, with their arguments. */
function runnable(text, all) {
  return readings(text, all).flatMap(({ type, command, rest }) => {
    try {
      return type === "run" ? [{ command, args: parseArguments(command, rest) }] : [];
    } catch {
      return [];
    }
  });
}

const changes = commands.filter((each) => each.changes);
const verb = fc.constantFrom(
  ...changes.flatMap(spellingsOf),
  "mute",
  "destroy",
  "tear down",
  "delete",
  "rm",
);
const THINGS = [
  "web1",
  "rack-12",
  "Staging",
  "2h",
  "for 2 days",
  "4",
  "mac",
  "deployment",
  "server",
  "please",
  "the",
  "show",
  "because",
  "on lab",
  "now",
];
const jumble = (...parts) =>
  fc
    .tuple(fc.tuple(...parts), fc.subarray(THINGS, { maxLength: 3 }))
    .map((each) => each.flat())
    .chain((words) => fc.shuffledSubarray(words, { minLength: words.length }));

describe("a jumbled phrase", () => {
  it("runs a change only if it starts with that change", () => {
    const property = fc.property(jumble(verb), (words) => {
      const text = words.join(" ");
      for (const { command } of runnable(text).filter((each) => each.command.changes))
        expect(findCommand(commands, tokenize(text))?.command, text).toBe(command);
    });
    fc.assert(property, { seed: 13, numRuns: 500 });
  });

  it("that asks or says no can only name a thing that has those words in its name", () => {
    const doubt = fc.constantFrom(
      "not",
      "don't",
      "never",
      "no",
      "why",
      "what if",
      "should I?",
      "ok?",
      "?",
    );
    const property = fc.property(jumble(verb, doubt), (words) => {
      const text = words.join(" ");
      for (const { command, args } of runnable(text).filter((each) => each.command.changes)) {
        const [name] = Object.entries(command.args).find(([, { form }]) => form === "positional");
        expect(String(args[name]), text).toMatch(/\b(not?|don't|never|why|what)\b|\?/);
        expect(command.name, text).not.toMatch(/ (add|create|import)$|^settings/);
      }
    });
    fc.assert(property, { seed: 13, numRuns: 500 });
  });

  it("is mended into a line that parses, and that keeps its dry run", () => {
    const slip = fc.constantFrom("--dry-run", "-dry-run", "--dryrun", "--dry-run=false");
    const property = fc.property(fc.constantFrom(...changes), jumble(slip), (command, words) => {
      const mended = mend({ command, rest: tokenize(words.join(" ")) });
      if (mended.isExample) return;
      const { rest } = findCommand(commands, tokenize(textOf(mended)));
      expect(parseArguments(command, rest)["dry-run"]).toBe(true);
    });
    fc.assert(property, { seed: 13, numRuns: 300 });
  });
});

describe("a line as declared", () => {
  it.each([
    ...commands.flatMap(({ examples }) => examples),
    ...[
      "status my web",
      "status the web please",
      "deploy Foo 7d",
      "teardown help desk",
      "logs show",
    ],
    ...['teardown "help"', "silence rack-1? --for 2h", "teardown web --reason why not? see df -h"],
    ...["teardown not used", "deployments all", "templates copy", "pool add Rack 7", "audit list"],
  ])("is read first as declared: %s", (text) => {
    const { command, rest } = findCommand(commands, tokenize(text));
    expect(readings(text)[0]).toEqual({ type: "run", command, rest });
  });
});

describe("a flag's value", () => {
  it.each([
    "deploy OneServer --name web2?",
    "template copy OneServer --name Foo or not",
    "network reserve Management --count 2 --label lb?",
    "device edit rack-12 --name=spare?",
  ])("that asks or says no changes nothing: %s", (text) => expect(runnable(text)).toEqual([]));

  it.each([
    'deploy OneServer --name "web2?"',
    'template copy OneServer --name "Do not use"',
    "deploy OneServer --set pw=what?",
    "pool add Rack7 --description is it used?",
  ])("is text in %s", (text) => expect(runnable(text)).not.toEqual([]));
});

describe("a value without its flag", () => {
  it.each([
    ["extend web1 2d", { deployment: "web1", by: 172_800_000 }],
    ["extend web1 by 2 more days", { by: 172_800_000 }],
    ["renew my web for another day", { deployment: "my web", by: 86_400_000 }],
    ["silence rack-12 1h 30m waiting for parts", { for: 5_400_000, reason: "waiting for parts" }],
    [
      "mute rack-* half an hour because the fan is loud",
      { target: "rack-*", reason: "the fan is loud" },
    ],
    [
      "deploy Two Servers for 7 days --name a",
      { template: "Two Servers", ttl: "7days", name: "a" },
    ],
  ])("is read in %j", (text, args) => {
    expect(runnable(text).at(-1).args).toMatchObject(args);
  });

  it.each([
    ...[
      "rack-13",
      "and rack-13",
      "tomorrow",
      "from 22:00",
      "dry run",
      "or 3h",
      "on lba",
      "if it fails",
      "right",
      "🤔",
      "new fans shall I",
      "just kidding",
    ],
  ])("is no excuse to take %j for a reason", (words) => {
    expect(runnable(`silence rack-12 2h ${words}`)).toEqual([]);
  });

  it.each(["silence rack-* in 2h", "extend web1 3M", "network add Rack 7 --type pxe"])(
    "is not guessed in %j",
    (text) => expect(runnable(text)).toEqual([]),
  );

  it("follows from the declaration of a command that the grammar has never met", () => {
    const args = {
      for: phrase("1h", "How long", positiveDuration),
      reason: freeText("Why", optionalText),
    };
    const pause = defineCommand({ name: "pause", changes: true, args, examples: [] });
    expect(runnable("pause for 2 hours audit week", [pause])).toMatchObject([
      { args: { for: 7_200_000, reason: "audit week" } },
    ]);
  });
});
