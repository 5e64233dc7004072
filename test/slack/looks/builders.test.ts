import fc from "fast-check";
import { expect, it } from "vitest";
import { mentionsOf, parseContent, parseView } from "../../../src/simulator/slack/index.ts";
import { textOf } from "../../../src/simulator/slack/text-of.ts";
import { chart } from "../../../src/slack/looks/chart.ts";
import { createLooks } from "../../../src/slack/looks/looks.ts";
import { plan } from "../../../src/slack/looks/plan.ts";
import { table } from "../../../src/slack/looks/table.ts";
import { message } from "../../../src/slack/message.ts";
import { channelLink, code, link, md, mention, time } from "../../../src/slack/mrkdwn.ts";
import { messageFor } from "../../../src/slack/rewrite.ts";
import { homeView, modal } from "../../../src/slack/views.ts";

const NAMES = new Map([["U1", "ada"]]);
const looks = (isRefused) => createLooks({ get: async () => isRefused });
/** The message as the stand-in takes it, which throws if Slack would not. */
const sent = ({ text, blocks }, isRefused = false) =>
  looks(isRefused)("message", blocks, async (blocks) => parseContent({ text, blocks }));
const read = (content) => textOf({ ...content, ts: "", fields: [] }, NAMES);
const types = ({ blocks }) => blocks.map(({ type }) => type);

const ROWS = [
  { Name: "web1", Owner: mention("U1"), Note: undefined, Servers: 2 },
  { Name: "db", Owner: undefined, Note: "", Servers: 0 },
];
const TASKS = [{ title: "Host", status: "error", details: "failed" }];
const BARS = {
  type: "bar",
  title: "Use",
  categories: ["a", "b"],
  series: [{ name: "hours", values: [3, 0] }],
};
const ALL = [table(ROWS), plan("1 failed", TASKS), chart(BARS)];

it("says the same in newer blocks and in plain ones", async () => {
  const newer = await sent(message("all", ALL));
  expect(types(newer)).toEqual(["table", "plan", "data_visualization"]);
  expect(read(newer).split("\n")).toEqual([
    "Name  Owner  Servers",
    "web1  @ada   2",
    "db    –      0",
    "1 failed",
    "❌ Host · failed",
    "Use",
    "hours: a 3, b 0",
  ]);
  expect(read(await sent(message("all", ALL), true)).split("\n")).toEqual([
    "web1 · @ada · Servers: 2",
    "db · Servers: 0",
    "1 failed",
    ">❌ Host · failed",
    "Use",
    "a: 3 hours",
    "b: 0 hours",
  ]);
});

it("draws plainly what a surface has no room for", async () => {
  const crowded = await sent(message("all", [...ALL, table(ROWS), chart(BARS), chart(BARS)]));
  expect(types(crowded).slice(3)).toEqual(["section", "data_visualization", "section"]);
  const home = await looks(false)("home", homeView(ALL).blocks, async (blocks) =>
    parseView({ type: "home", blocks }),
  );
  expect(types(home)).toEqual(["table", "section", "section"]);
  expect(types(parseView(modal({ title: "t" }, ALL)))).toEqual(["section", "section", "section"]);
});

it("keeps the bot's own markup in a cell, and renames its command", async () => {
  const cell = md`*${mention("S1")} ${"R&D"}* ${code("/asm status")} ${channelLink("C1")} ${link("https://example.com/?a=1&b=2", "a|b")} ${time(0)}`;
  const drawn = await sent(messageFor("/lab", message("t", [table([{ A: "`/asm x`", B: cell }])])));
  const [name, rich] = drawn.blocks[0].rows[1];
  expect(name.text).toBe("`/asm x`");
  expect(rich.elements[0].elements.filter(({ text }) => text !== " ")).toMatchObject([
    { type: "usergroup", usergroup_id: "S1", style: { bold: true } },
    { text: " R&D", style: { bold: true } },
    { text: "/lab status", style: { code: true } },
    { type: "channel", channel_id: "C1" },
    { type: "link", url: "https://example.com/?a=1&b=2", text: "a|b" },
    { type: "date", timestamp: 0, fallback: "1970-01-01 00:00 UTC" },
  ]);
});

it("takes any outside text, in any amount, and it mentions nobody and links nowhere", async () => {
  const pieces = [
    "<!channel>",
    "<@U1>",
    "@ada",
    "<http://a.example|b>",
    "&lt;",
    "*",
    "`",
    "\n",
    " ",
  ];
  const text = fc
    .array(fc.constantFrom(...pieces, "x", "y".repeat(400)), { maxLength: 5 })
    .map((parts) => parts.join(""));
  const texts = fc.array(text, { maxLength: 120, size: "max" });
  const property = fc.asyncProperty(texts, fc.nat(120), async (all, most) => {
    const names = all.slice(0, most % 2 ? most : most % 5);
    const [title = ""] = names;
    const series = [{ name: title, values: names.map(({ length }) => length) }];
    for (const content of [
      table(names.map((name) => ({ Name: name, Note: md`*${name}* ${code(name)}` }))),
      plan(
        title,
        names.map((name) => ({ title: name, status: "pending", details: name })),
      ),
      chart({ type: "bar", title, categories: names, series }),
      chart({ type: "pie", title, categories: names, series }),
    ]) {
      for (const isRefused of [false, true]) {
        const drawn = await sent(message("t", [content]), isRefused);
        expect(mentionsOf(drawn, NAMES)).toEqual([]);
        expect(JSON.stringify(drawn)).not.toContain('"link"');
      }
    }
  });
  await fc.assert(property, { seed: 13, numRuns: 40 });
});
