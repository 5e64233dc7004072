import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { USERS } from "../support/company.ts";
import { startWorld } from "../support/world.ts";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];

const read = (page) => readFileSync(page, "utf8");
const prose = (page) => read(page).replace(/^```[\s\S]*?^```/gm, "");
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

/** As GitHub makes them from the headings: one that repeats gets a number. */
function anchorsOf(page) {
  const slugs = matches(prose(page), /^#+ (.+)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w\- ]/g, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((each) => each === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(page), path) : page;
  return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
}

test("every link and picture of the manual leads somewhere", () => {
  const links = PAGES.flatMap((page) =>
    matches(prose(page), /\]\((?!https?:)([^)\s]+)\)/g).map((link) => [page, link]),
  );
  expect(links.length).toBeGreaterThan(100);
  expect(links.filter(([page, link]) => !leadsSomewhere(page, link))).toEqual([]);
});

test("the README links to every page", () => {
  expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`(${page}`))).toEqual([]);
});

test.each([
  ["for-team-members", "operator"],
  ["for-approvers", "approver"],
  ["for-on-call", "oncall"],
])("what %s.md tells its reader to type works, in its order", async (page, reader) => {
  const world = await startWorld();
  const lines = matches(read(`docs/${page}.md`), /^\/asm (.+)$/gm);
  expect(lines.length).toBeGreaterThan(1);
  for (const line of lines) {
    const { text } = await world[reader].run(line.replace("@someone", `<@${USERS.operator2}>`));
    expect(text, line).toMatch(/^[^⚠]/);
    await world.pass("11m", "15s");
  }
});
