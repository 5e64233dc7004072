import { expect, it } from "vitest";
import { mentionsOf, parseContent, parseView } from "../../../src/simulator/slack/index.ts";
import { button, modal, plain, section } from "./fixtures.ts";

const many = (count, make) => Array.from({ length: count }, (_, index) => make(`n${index}`));
const cell = (text) => ({ type: "raw_text", text });
const rich = (...elements) => ({
  type: "rich_text",
  elements: [{ type: "rich_text_section", elements }],
});
const table = { type: "table", rows: [[{ type: "raw_number", value: 1, text: "1" }]] };
const dataTable = (...rows) => ({ type: "data_table", caption: "c", rows });
const container = (...child_blocks) => ({ type: "container", title: plain("t"), child_blocks });
const task = (status, more) => ({ type: "task_card", task_id: "a", title: "t", status, ...more });
const plan = (...tasks) => ({ type: "plan", title: "t", tasks });
const point = (label) => ({ label, value: 1 });
const chart = (chart) => ({ type: "data_visualization", title: "t", chart });
const pie = (count) => chart({ type: "pie", segments: many(count, point) });
const bars = (categories, labels = categories) =>
  chart({
    type: "bar",
    series: [{ name: "s", data: labels.map(point) }],
    axis_config: { categories },
  });
const action = { type: "action_cell", element: button("Go") };
const takes = (parse) => {
  try {
    return Boolean(parse());
  } catch (error) {
    if (!error.problems) throw error;
    return false;
  }
};

it.each([
  ["table", table, true],
  ["data_table", dataTable([cell("h")], [action]), true],
  ["container", container(section("a"), table), true],
  ["plan", plan(task("pending")), false],
  ["task_card", task("error"), false],
  ["data_visualization", bars(["a", "b"]), false],
])("takes a %s in a message, in no modal, and on Home if listed", (_, block, isOnHome) => {
  const blocks = [block];
  expect(parseContent({ blocks }).blocks).toHaveLength(1);
  expect(takes(() => parseView({ type: "home", blocks }))).toBe(isOnHome);
  expect(() => parseView(modal(block))).toThrow(
    expect.objectContaining({
      problems: expect.arrayContaining([expect.stringContaining("at most 0")]),
    }),
  );
});

it.each([
  ["rows of a data table", 201, (n) => [dataTable(...many(n, (text) => [cell(text)]))]],
  [
    "characters of a data table",
    20_000,
    (n) => [dataTable([cell("h")], [cell("x".repeat(n - 1))])],
  ],
  ["blocks in a container", 10, (n) => [container(...many(n, section))]],
  ["segments", 12, (n) => [pie(n)]],
  ["points", 20, (n) => [bars(many(n, String))]],
  ["characters of a label", 20, (n) => [bars(["x".repeat(n)])]],
  ["charts", 2, (n) => many(n, () => pie(1))],
])("allows %s up to %i and no further", (_, limit, make) => {
  expect(takes(() => parseContent({ blocks: make(limit) }))).toBe(true);
  expect(takes(() => parseContent({ blocks: make(limit + 1) }))).toBe(false);
});

it.each([
  ["a header alone", [dataTable([cell("h")])]],
  ["ragged rows", [dataTable([cell("h")], [cell("a"), cell("b")])]],
  ["rich text in a header", [dataTable([rich({ type: "text", text: "h" })], [cell("a")])]],
  ["a button in a plain table", [{ type: "table", rows: [[action]] }]],
  ["a second table inside a container", [table, container(table)]],
  ["a plan in a container", [container(plan())]],
  ["a pending task outside a plan", [task("pending")]],
  ["a category without a point", [bars(["a", "b"], ["a", "c"])]],
])("refuses %s", (_, blocks) => {
  expect(takes(() => parseContent({ blocks }))).toBe(false);
});

it("finds a mention however deep it sits", () => {
  const output = rich({ type: "user", user_id: "U1" });
  const blocks = [
    plan(task("error", { output })),
    container(rich({ type: "user", user_id: "U2" })),
  ];
  expect(mentionsOf(parseContent({ blocks }), new Map())).toEqual(["U1", "U2"]);
});
