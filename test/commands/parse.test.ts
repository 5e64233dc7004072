import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CATALOG } from "../../src/commands/catalog.ts";
import { findCommand } from "../../src/commands/parse/find-command.ts";
import { parseArguments } from "../../src/commands/parse/parse-arguments.ts";
import { tokenize } from "../../src/commands/parse/tokenize.ts";
import { Refusal } from "../../src/refusal.ts";

function parse(text) {
  const { command, rest } = findCommand(CATALOG.commands, tokenize(text));
  return { ...parseArguments(command, rest), command: command.name };
}

const escaped = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

describe("what people type", () => {
  it.each([
    ['deploy “Two Servers"', { template: "Two Servers" }],
    ["deploy ‘Two Servers’", { template: "Two Servers" }],
    ["deploy Two Servers", { template: "Two Servers" }],
    ["deploy TwoServers —dry-run", { template: "TwoServers", "dry-run": true }],
    ["deploy TwoServers –name=web1", { name: "web1", "dry-run": false }],
    ["Deploy twoservers --NAME Web", { command: "deploy", template: "twoservers", name: "Web" }],
    ["status rack'01", { deployment: "rack'01" }],
    ["status rack’01 o'clock", { deployment: "rack'01 o'clock" }],
    ["status R&amp;D", { deployment: "R&D" }],
    ["status &amp;lt;", { deployment: "&lt;" }],
    ["*status*\u00a0web", { command: "status", deployment: "web" }],
    ["*status my web*", { command: "status", deployment: "my web" }],
    ["`/asm status we\u200bb`", { command: "status", deployment: "web" }],
    ["```status web-*```", { deployment: "web-*" }],
    ['status "*web*"', { deployment: "*web*" }],
    ['status "--share"', { deployment: "--share", share: false }],
    ["status <http://esx1.example.com|esx1.example.com>", { deployment: "esx1.example.com" }],
    ["status <mailto:a@example.com|a@example.com>", { deployment: "a@example.com" }],
    ["status <tel:0012345|0012345>", { deployment: "0012345" }],
    ["audit <@U012AB3CD|ada>", { of: "<@U012AB3CD>" }],
    ["service show web", { command: "deployment show", deployment: "web" }],
    [
      "services --sort -created",
      { command: "deployment list", sort: { key: "created", isDescending: true } },
    ],
    ["", { command: "help" }],
    [
      "teardown web --reason it isn't used — by anyone --dry-run",
      { reason: "it isn't used — by anyone", "dry-run": true },
    ],
    ["teardown --reason old web", { reason: "old", deployment: "web" }],
    ["deploy --set a=b Two Servers", { template: "Two Servers" }],
    ["`deploy T --set a=x`y`", { set: [{ key: "a", value: "x`y" }] }],
    ["teardown web --keep Storage,cluster", { keep: ["storage", "cluster"] }],
    [
      'deploy T --set "Server (2).host=a=b" --set x="1 2"',
      {
        set: [
          { key: "Server (2).host", value: "a=b" },
          { key: "x", value: "1 2" },
        ],
      },
    ],
  ])("reads %j", (text, meaning) => {
    expect(parse(text)).toMatchObject(meaning);
  });

  it.each([
    ["deploy T --nmae web", "Did you mean `--name`?"],
    ["deploy T --dryrun", "Did you mean `--dry-run`?"],
    ["teardown web --reason done -keep storage", "mistyped `--keep`"],
    ["teardown web --reason done — at 18:00", "mistyped `--at`"],
    ["teardown --at tomorrow 9am web", "where the value of `--at` ends"],
    ["deploy T --set password=correct horse", "where the value of `--set` ends"],
    ["deploy T -dry-run", "mistyped `--dry-run`"],
    ["deploy T --name web—dry-run", "mistyped `--dry-run`"],
    ["teardown web --reason old — dry-run", "mistyped `--dry-run`"],
    ["deploy T --dry-run=false", "takes no value"],
    ["deploy T --name --dry-run", "`--name` needs a value"],
    ["deploy T --name a --name b", "given twice"],
    ["deploy T --ttl 7", "not a duration"],
    ["deploy T --ttl 0d", '"0d" is too short'],
    ["teardown --help", "`/asm help COMMAND` explains"],
    ["deploy T --share", "no flag `--share`"],
    ["deploy T --constructor x", "no flag `--constructor`"],
    ["teardown", "`DEPLOYMENT` is missing"],
    ["teardown web --keep servers", "one of: storage, cluster"],
    ["whoami now", "takes no name"],
    ['status "web', "never closed"],
  ])("refuses %j", (text, cause) => {
    expect(() => parse(text)).toThrow(cause);
  });

  it("does not repeat the value of a malformed --set or an unknown flag", () => {
    for (const text of ["deploy T --set hunter2", "deploy T --password=hunter2"]) {
      expect(() => parse(text)).toThrow(
        expect.objectContaining({ message: expect.not.stringContaining("hunter2") }),
      );
    }
  });
});

describe("for any text", () => {
  const fragment = fc.oneof(
    fc.constantFrom(
      "--name",
      "--set",
      "--dry-run",
      "—",
      '"',
      "'",
      "`",
      "*",
      "=",
      "&amp;",
      "<",
      "|",
      ">",
      " ",
      " ",
    ),
    fc.string({ unit: "binary", maxLength: 4 }),
  );
  const noise = fc.array(fragment, { maxLength: 12 }).map((parts) => parts.join(""));

  it("the parser gives values or a refusal, and nothing else", () => {
    const property = fc.property(fc.constantFrom(...CATALOG.commands), noise, (command, text) => {
      try {
        expect(parseArguments(command, tokenize(text))).toHaveProperty("on");
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 3000 });
  });

  it("a name in quotes comes through as it was typed", () => {
    const name = fc.stringMatching(/^[!#-~][ !#-~]{0,20}[!#-~]$/);
    const property = fc.property(name, (typed) => {
      expect(parse(escaped(`status "${typed}"`)).deployment).toBe(typed);
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });

  it("a command that ends in a dry-run flag, with any dash, is never a real change", () => {
    const property = fc.property(
      noise,
      fc.constantFrom("--", "—", "–", "-", "-- "),
      (text, dash) => {
        let isReal = false;
        try {
          isReal = !parse(`deploy T ${text} ${dash}dry-run`)["dry-run"];
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
        }
        expect(isReal).toBe(false);
      },
    );
    fc.assert(property, { seed: 7, numRuns: 3000 });
  });
});
