import { expect, it } from "vitest";
import { memberId } from "../../src/config/values.ts";
import { NameBook } from "../../src/init/name-book.ts";

const book = new NameBook({ noun: "person", sigil: "@", id: memberId, advice: "Copy the id." }, [
  { id: "U01", names: ["", "Zoë Sam", "zoe"] },
  { id: "U02", names: ["sam"] },
  { id: "U03", names: ["samantha", "Alex"] },
  { id: "U04", names: ["alex"], remark: "guest" },
  { id: "U05", names: ["eve\nadmin: [U05]\x1b[2J"] },
  { id: "U06", names: ["René"] },
  { id: "U07", names: ["Rene"] },
]);

it.each([
  ["rené", { id: "U06", name: "@René" }],
  ["@ZOE SAM", { id: "U01", name: "@Zoë Sam" }],
  ["SAM", { id: "U02", name: "@sam" }],
  ["U04", { id: "U04", name: "@alex" }],
  ["U0UNLISTED", { id: "U0UNLISTED" }],
  ["U05", { id: "U05", name: "@eve admin: [U05] [2J" }],
])("finds %s", (typed, found) => {
  expect(book.find(typed)).toEqual(found);
});

it("guesses neither between namesakes nor from a part of a name", () => {
  expect(() => book.find("alex")).toThrow(/Several.*guest, U04.*U03/s);
  expect(() => book.find("rene")).toThrow("Several");
  expect(() => book.find("SUE")).toThrow('no person called "SUE"');
  expect(() => book.find("samanth")).toThrow(/no person called "samanth".*samantha.*Copy the id/s);
});

it("offers a whole name, then beginnings, then parts, and an id that it does not know", () => {
  const offered = (typed) => book.search(typed).map(({ value }) => value);
  expect(offered("sam")).toEqual(["U02", "U03", "U01"]);
  expect(offered("S0GROUP")).toEqual(["S0GROUP"]);
  expect(offered("nobody")).toEqual([]);
});
