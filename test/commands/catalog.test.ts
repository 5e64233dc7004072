import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findCommand, spellingsOf } from "../../src/chat/parse/find-command.ts";
import { parseArguments } from "../../src/chat/parse/parse-arguments.ts";
import { tokenize } from "../../src/chat/parse/tokenize.ts";
import { CATALOG } from "../../src/commands/catalog.ts";
import {
  asRanges,
  holds,
  parseRange,
  rangeText,
  sizeOf,
} from "../../src/commands/networks/addresses.ts";

const { commands } = CATALOG;

describe("the catalog", () => {
  it("has examples that parse, each as its own command", () => {
    for (const command of commands) {
      for (const example of command.examples) {
        const found = findCommand(commands, tokenize(example));
        expect(found?.command, example).toBe(command);
        expect(() => parseArguments(command, found.rest), example).not.toThrow();
      }
    }
  });

  it("has every command that the table of the guide's endpoints names", () => {
    const page = readFileSync(new URL("../../docs/compatibility.md", import.meta.url), "utf8");
    const cells = [...page.matchAll(/^\| `[A-Z]+ \/\S+` +\|(.*)\|$/gm)].map(([, cell]) => cell);
    const named = cells.flatMap((cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, name]) => name));
    expect(cells.length).toBeGreaterThan(60);
    const names = commands.map(({ name }) => name);
    expect(named.filter((name) => !names.includes(name.replace(/ off$/, "")))).toEqual([]);
  });

  it("gives no name to two commands, or to two kinds", () => {
    const kinds = [...new Set(commands.flatMap(({ kinds = [] }) => kinds))];
    for (const names of [commands.flatMap(spellingsOf), kinds.map(({ name }) => name)]) {
      expect(names).toEqual([...new Set(names)]);
    }
  });

  it("lets viewers list and show the inventory, and keeps every other verb for admins", () => {
    const inventory = commands.filter(
      ({ group, name }) => group === "Inventory" || name.startsWith("settings"),
    );
    for (const { name, role } of inventory) {
      const isRead = /^(?!credential)\w+ (list|show)$|^(firmware|settings)$/.test(name);
      expect(role, name).toBe(isRead ? "viewer" : "admin");
    }
  });
});

describe("a range of addresses", () => {
  it.each([
    ["10.0.0.7", "10.0.0.7"],
    ["10.0.0.250 – 10.0.1.4", "10.0.0.250-10.0.1.4"],
    ["10.0.0.77/24", "10.0.0.1-10.0.0.254"],
    ["10.0.0.4/31", "10.0.0.4-10.0.0.5"],
    ["200.0.0.4/32", "200.0.0.4"],
  ])("%s is read as %s", (text, range) => {
    expect(rangeText(parseRange(text))).toBe(range);
  });

  it("is never guessed from a short, octal or IPv6 address", () => {
    const wrong = ["10.1", "010.0.0.1", "10.0.0.1-40", "10.0.0.0/33", "10/8", "::1", "1.1.1.1/8/8"];
    expect(wrong.filter(parseRange)).toEqual([]);
  });

  it("holds exactly the addresses that it was made from", () => {
    const address = fc.integer({ min: 0, max: 40 }).map((host) => `10.0.0.${host}`);
    const property = fc.property(fc.uniqueArray(address), (addresses) => {
      const ranges = asRanges(addresses);
      expect(ranges.reduce((sum, range) => sum + sizeOf(range), 0)).toBe(addresses.length);
      expect(addresses.every((each) => ranges.some((range) => holds(range, each)))).toBe(true);
    });
    fc.assert(property, { seed: 5 });
  });
});
