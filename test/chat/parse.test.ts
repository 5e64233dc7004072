import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findCommand } from "../../src/chat/parse/find-command.ts";
import { parseArguments } from "../../src/chat/parse/parse-arguments.ts";
import { refuseSecondCommand } from "../../src/chat/parse/second-command.ts";
import { tokenize } from "../../src/chat/parse/tokenize.ts";
import { CATALOG } from "../../src/commands/catalog.ts";
import { Refusal } from "../../src/text/refusal.ts";

function parse(text) {
  const { command, rest } = findCommand(CATALOG.commands, tokenize(text));
  refuseSecondCommand(CATALOG.commands, command, text);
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
    ["deploy T --share", "no flag `--share`"],
    ["deploy T --constructor x", "no flag `--constructor`"],
    ["teardown", "The deployment is missing"],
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

describe("two commands at once", () => {
  const firsts = ["teardown web1 --reason done", "/asm teardown web1", "status web1"];
  const seconds = ["teardown web2 --keep storage", "retry staging", "network edit PXE --vlan 3"];
  const breaks = [
    "\n",
    "\r\n",
    "\n\n• ",
    "\n2. ",
    ";",
    " ; ",
    " &amp;&amp; ",
    "&amp;&amp;",
    " || ",
  ];

  it.each([
    ...breaks.flatMap((parting) => ["", "/asm ", "/lab "].map((slash) => parting + slash)),
    ...[" /asm ", "/asm ", " /lab-bot ", " and then /ASM ", "\u00a0/asm\u00a0", "`\n`/asm "],
  ])("are refused when parted by %j", (parting) => {
    for (const text of firsts.flatMap((first) => seconds.map((next) => first + parting + next))) {
      expect(() => parse(text), text).toThrow("two commands");
    }
  });

  it.each([
    "teardown web1 --reason done teardown web2 --keep storage",
    "teardown web1 --reason done\n/asm teardwn web2 --keep storage",
    "teardown web1 --reason done\nteardown my old web --keep storage",
    "teardown web1 --reason done\n*deploy Two Servers*",
    'teardown web1 --reason "done"\nteardown "my web"',
    "teardown web1 --reason done /lab status",
    "teardown web1 --reason done\nasm teardown web2 --keep storage",
    "teardown web1 --reason done\nTeardown testbed",
    "teardown web1 --reason done\ndelete web2 --keep storage",
    "teardown web1 --reason done\nthen retry web2 --at 18:00",
    "teardown web1 --reason done and also retry web2 --at 18:00",
    'teardown web1 --reason bad 3.5" disk\n/asm teardown web2 --reason 2.5" too --keep storage',
    "teardown web1 --reason 'tis done\n/asm teardown web2 --reason the ops' --keep storage",
  ])("are refused in %j", (text) => {
    expect(() => parse(text)).toThrow("two commands");
  });

  it.each([
    "clean /tmp first",
    "keep /var logs",
    "/scratch is full",
    "the test is over\nnobody needs it",
    "done\nstatus was red all week",
    "broken; retry later",
    "broken\ndeploy failed twice",
    "broken\nwipe it",
    "wipe, then deploy again",
    "build && test are done",
    "asked for through /asm",
    "we forgot the teardown last week",
  ])("are not seen in the reason %j", (reason) => {
    expect(parse(escaped(`/lab teardown web1\n--reason ${reason} --keep storage`))).toMatchObject({
      deployment: "web1",
      reason: reason.replace("\n", " "),
      keep: ["storage"],
    });
  });

  it("are not seen in quotes", () => {
    const reason = "see; /asm teardown web2 --keep storage";
    expect(parse(`teardown web1 --reason “${reason}”`).reason).toBe(reason);
    expect(parse('teardown web1 --reason "red\nretry web2"').reason).toBe("red retry web2");
  });
});

describe("free text", () => {
  it.each([
    ["ask <@U012AB3CD|ada>, <@W012AB3CD>", "ask @ada, @W012AB3CD"],
    ["<!subteam^S0AB|@storage> <!subteam^S0CD>", "@storage @S0CD"],
    ["<!here> <!channel|channel> <!everyone|@everyone>", "@here @channel @everyone"],
    ["in <#C0AB|lab> or <#C0CD|>", "in #lab or #C0CD"],
    ['<https://t.example/1?a=b&amp;c|the 5" disk>.', 'the 5" disk (https://t.example/1?a=b&c).'],
    ['"see <https://t.example/1|OPS-1>"', "see OPS-1 (https://t.example/1)"],
    [
      "<https://t.example/1> <https://t.example|https://t.example>",
      "https://t.example/1 https://t.example",
    ],
    ["<http://h.example.com|h.example.com> <tel:5550100|555-0100>", "h.example.com 555-0100"],
    ["<mailto:a@x.example|a@x.example> <mailto:a@x.example|Ada>", "a@x.example Ada (a@x.example)"],
    ["&lt;!here&gt;", "<!here>"],
  ])("reads %j as %j", (typed, text) => {
    expect(parse(`teardown web --reason ${typed}`).reason).toBe(text);
    expect(parse(`silence web --for 1h --reason=${typed}`).reason).toBe(text);
    expect(parse(`pool edit P --description ${typed}`).description).toBe(text);
  });

  it("leaves a linked name a name, and a flag that a link grew over a flag", () => {
    const text =
      "teardown <https://a.example/7|my web> --reason <https://t.example|OPS-1 --dry-run>";
    expect(parse(text)).toMatchObject({
      deployment: "my web",
      reason: "OPS-1 (https://t.example)",
      "dry-run": true,
    });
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
