import { describe, expect, it } from "vitest";
import { mentionsOf, parseContent, parseView } from "../../../src/simulator/slack/index.ts";
import { actions, button, input, modal, mrkdwn, option, plain, section } from "./fixtures.ts";

const x = (length: number) => "x".repeat(length);
const many = <T>(count: number, make: (index: string) => T) =>
  Array.from({ length: count }, (_, index) => make(`n${index}`));
const select = (more: object) => actions({ type: "static_select", ...more });
const cell = (text: string) => ({ type: "raw_text", text });
const table = (rows: object[][]) => ({ type: "table", rows });
const rich = (...elements: object[]) => ({
  type: "rich_text",
  elements: [{ type: "rich_text_section", elements }],
});
const confirming = (more: object) => {
  const confirm = { title: plain("a"), text: plain("a"), confirm: plain("a"), deny: plain("a") };
  return actions({ ...button("Go"), confirm: { ...confirm, ...more } });
};
const problemAt = (path: string) =>
  expect.objectContaining({
    problems: expect.arrayContaining([expect.stringContaining(`[json-pointer:${path}]`)]),
  });

describe("limits", () => {
  const LIMITS: [string, number, (size: number) => object][] = [
    ["text/text", 3000, (n) => section(x(n))],
    ["fields", 10, (n) => ({ type: "section", fields: many(n, plain) })],
    ["fields/0/text", 2000, (n) => ({ type: "section", fields: [plain(x(n))] })],
    ["text/text", 150, (n) => ({ type: "header", text: plain(x(n)) })],
    ["block_id", 255, (n) => ({ type: "divider", block_id: x(n) })],
    ["elements", 10, (n) => ({ type: "context", elements: many(n, plain) })],
    ["elements", 25, (n) => actions(...many(n, button))],
    ["elements/0/text/text", 75, (n) => actions(button(x(n)))],
    ["elements/0/value", 2000, (n) => actions({ ...button("Go"), value: x(n) })],
    ["elements/0/action_id", 255, (n) => actions({ ...button("Go"), action_id: x(n) })],
    ["elements/0/confirm/title/text", 100, (n) => confirming({ title: plain(x(n)) })],
    ["elements/0/confirm/text/text", 300, (n) => confirming({ text: plain(x(n)) })],
    ["elements/0/options", 5, (n) => actions({ type: "overflow", options: many(n, option) })],
    ["elements/0/options", 10, (n) => actions({ type: "checkboxes", options: many(n, option) })],
    ["elements/0/options", 100, (n) => select({ options: many(n, option) })],
    ["elements/0/options/0/text/text", 75, (n) => select({ options: [option(x(n))] })],
    ["elements/0/options/0/value", 75, (n) => select({ options: [option(x(n))] })],
    ["rows", 100, (n) => table(many(n, (text) => [cell(text)]))],
    ["rows/0", 20, (n) => table([many(n, cell)])],
    ["rows", 10_000, (n) => table([[cell(x(n))]])],
  ];

  it.each(LIMITS)("allows %s up to %i and no further", (path, limit, make) => {
    expect(parseContent({ blocks: [make(limit)] }).blocks).toHaveLength(1);
    expect(() => parseContent({ blocks: [make(limit + 1)] })).toThrow(
      problemAt(`/blocks/0/${path}`),
    );
  });

  const twin = { type: "divider", block_id: "a" };
  const stray = select({ options: [option("A")], initial_option: option("B") });

  it.each([
    ["51 blocks", many(51, section), "/blocks"],
    ["too much text in all", many(4, () => section(x(2900))), "/blocks"],
    ["two tables", many(2, () => table([[cell("a")]])), "/blocks"],
    ["an empty cell", [table([[cell("")]])], "/blocks/0/rows/0/0/text"],
    ["empty text", [section("")], "/blocks/0/text/text"],
    ["empty rich text", [rich({ type: "text", text: "" })], "/blocks/0/elements/0/elements/0/text"],
    ["an empty section", [{ type: "section" }], "/blocks/0"],
    ["an unknown block", [{ type: "banner" }], "/blocks/0/type"],
    ["an unknown property", [{ type: "divider", color: "red" }], "/blocks/0"],
    ["mrkdwn in a header", [{ type: "header", text: mrkdwn("a") }], "/blocks/0/text/type"],
    ["a repeated block_id", [twin, twin], "/blocks/1/block_id"],
    ["a repeated action_id", [actions(button("A"), button("A"))], "/blocks/0/elements/1/action_id"],
    ["a select without options", [select({ options: [] })], "/blocks/0/elements/0/options"],
    ["a stray initial option", [stray], "/blocks/0/elements/0/initial_option"],
  ])("refuses a message with %s", (_, blocks, path) => {
    expect(() => parseContent({ blocks })).toThrow(problemAt(path));
  });

  const name = input("Name", { type: "plain_text_input" });

  it.each([
    ["inputs and no submit", { ...modal(name), submit: undefined }, "/view/submit"],
    ["a long title", { ...modal(), title: plain(x(25)) }, "/view/title/text"],
    ["long metadata", { ...modal(), private_metadata: x(3001) }, "/view/private_metadata"],
    ["101 blocks", modal(...many(101, section)), "/view/blocks"],
  ])("refuses a modal with %s", (_, view, path) => {
    expect(() => parseView(view)).toThrow(problemAt(path));
  });
});

describe("mentions", () => {
  const names = new Map([["U1", "ada"]]);
  const saying = (text: object) => ({ blocks: [{ type: "section", text }] });

  it.each([
    [{ text: "<@U1> <!subteam^S1|@x> <!here> <@U1|ada>" }, ["U1", "S1", "here"]],
    [{ text: "&lt;!channel&gt; @here <!date^1^{date}|then>" }, []],
    [saying(mrkdwn("*_<!channel>_* `<@U2>`", true)), ["channel", "U2"]],
    [saying(mrkdwn("@here @ada me@channel.example `@everyone`")), ["here", "U1"]],
    [saying(mrkdwn("@here", true)), []],
    [saying(plain("<!channel> @here")), []],
    [
      { blocks: [rich({ type: "text", text: "<!here>" }, { type: "user", user_id: "U1" })] },
      ["U1"],
    ],
    [{ blocks: [table([[rich({ type: "broadcast", range: "here" })]])] }, ["here"]],
  ])("finds in %j exactly %j", (message, expected) => {
    expect(mentionsOf(parseContent(message), names)).toEqual(expected);
  });
});
