import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { globProblem, matchesGlob } from "../../src/text/glob.ts";

describe("a glob", () => {
  it.each([
    ["prod-*", ["PROD-db", "prod-eu/db", "prod-a\nb", "prod-"], ["preprod-db"]],
    ["*prod", [".prod", "a/.prod"], ["prods"]],
    ["db{01..12}", ["db01", "DB07", "db12"], ["db7", "db13", "db00"]],
    ["db{1..12}", ["db7", "db10"], ["db07"]],
    ["db{10..0..5}", ["db0", "db5", "db10"], ["db1"]],
    ["rack-{a..e..2}", ["rack-C"], ["rack-b"]],
    ["{web,db{1,{8..9}}}{,-old}", ["web", "db9-old"], ["db2", "db"]],
    ["n{0001..9999}", ["n4711"], ["n471"]],
    ["{prod}", ["{prod}"], ["prod"]],
    ["esx-[!a]", ["esx-b", "esx-!", "esx-/"], ["esx-a", "esx-A", "esx-"]],
    ["esx-[^a-c]", ["esx-d"], ["esx-B"]],
    ["[]a-]", ["]", "a", "-"], ["b"]],
    ["[ab]", ["a"], ["[ab]"]],
    ["db[[:digit:]_]", ["db4", "db_"], ["dbx"]],
    ["[[:upper:]]?", ["é😀", "Ab"], ["1b", "a"]],
    ["café*", ["CAFE\u0301 1"], ["cafe"]],
    ["a\\*\\{b,c\\}\\\\", ["a*{b,c}\\"], ["ax{b,c}\\", "a*b\\"]],
    ["@(db|dns)+([0-9])", ["dns12"], ["db", "dbdns1"]],
    ["!(test-*|*-tmp)", ["prod", "test"], ["test-1", "a-tmp"]],
    ["db?(-old)*(.x)", ["db", "db-old.x.x"], ["db-old-old"]],
    ["@(db (old)|web)", ["db (old)", "web"], ["db old"]],
    ["!prod", ["!prod"], ["anything"]],
    ["* (prod)", ["db (prod)"], ["db prod"]],
    ['c++ ^$.|"*', ['c++ ^$.|" build'], ['cc ^$x|"']],
    ["./a/**/b", ["./a/x/y/b"], ["a/x/b", "./a/b"]],
  ])("%j matches %j and not %j", (pattern, wanted, others) => {
    expect(globProblem(pattern)).toBeUndefined();
    expect([...wanted, ...others].filter((name) => matchesGlob(name, pattern))).toEqual(wanted);
  });

  it.each([
    ["db{01..12", "{ has no partner"],
    ["db01..12}", "} has no partner"],
    ["db{1..x}", "no range or list"],
    ["db{01...12}", "no range or list"],
    ["esx-[ab", "[ has no partner"],
    ["esx-[]", "[ has no partner"],
    ["@(a|b", "( has no partner"],
    ["db[9-1]", "runs backwards"],
    ["[[:number:]]", "unknown class"],
    ["db\\", "ends in a backslash"],
    ["db{1..99999999999}", "more than 10000 names"],
    ["{a,b}".repeat(40), "more than 10000 names"],
    ["{*,?}".repeat(9), "more than 1000 wildcards"],
    ["{1..21}@(a|b)", "more than 20 groups"],
    ["x".repeat(1001), "over 1000 characters"],
  ])("%j is refused: %s", (pattern, cause) => {
    expect(globProblem(pattern)).toContain(cause);
  });

  it("that was stored before it would be refused matches its own text", () => {
    expect(["RACK-[1", "rack-1"].map((name) => matchesGlob(name, "rack-[1"))).toEqual([
      true,
      false,
    ]);
  });

  it("ends where backtracking would not", () => {
    const nested = (sign) => `${`${sign}(`.repeat(20)}a|aa${")".repeat(20)}b`;
    for (const pattern of [`${"*a".repeat(60)}b`, nested("+"), nested("*"), nested("!")]) {
      expect(globProblem(pattern)).toBeUndefined();
      expect(matchesGlob("a".repeat(100), pattern)).toBe(false);
    }
  });
});

const hasBash = /version [5-9]/.test(spawnSync("bash", ["--version"]).stdout?.toString() ?? "");

it.runIf(hasBash)("a glob matches what it matches in bash", () => {
  const few = (item, separator, minLength = 1) =>
    fc.array(item, { minLength, maxLength: 3 }).map((items) => items.join(separator));
  const atom = fc.constantFrom(
    ..."a B 0 1 - . / ! + ? [ab] [!a] [^0-1] []a] [a-] [[:digit:]] [![:alpha:].] [\\]]".split(" "),
    ..."\\* \\\\ \\{ \\, \\( {0..2} {01..10..9} {1..-1} {a..c..2} {a}".split(" "),
  );
  const { pattern } = fc.letrec((tie) => ({
    pattern: few(
      fc.oneof({ maxDepth: 2 }, atom, atom, tie("starred"), tie("list"), tie("group")),
      "",
    ),
    // Bash is at odds with its own manual where a star comes straight before a group.
    starred: fc.constantFrom("*a", "*[!b]", "*."),
    list: few(tie("pattern"), ",", 2).map((choices) => `{${choices}}`),
    group: fc
      .tuple(fc.constantFrom(..."@?*+!"), few(tie("pattern"), "|"))
      .map(([sign, choices]) => `${sign}(${choices})`),
  }));
  const numRuns = Number(process.env.GLOB_RUNS ?? 150);
  const patterns = fc
    .sample(
      fc.oneof(
        pattern,
        pattern.map((each) => `${each}*`),
      ),
      { seed: 7, numRuns },
    )
    .filter((each) => !globProblem(each));
  const name = few(fc.constantFrom(..."aAb01-./!+*]\\(", "01", "10", "{a}"), "");
  const names = fc.sample(name, { seed: 7, numRuns: 100 });

  // Only the braces are left for the shell to read: all else reaches `[[` as it was written.
  const word = (each) => each.replace(/\\.|[^\w{},.-]/g, (text) => `'${text}'`);
  const script = `shopt -s extglob nocasematch; names=('${names.join("' '")}')
    try() { for n in "\${names[@]}"; do m=0; for p; do [[ $n == $p ]] && m=1; done; printf $m; done; echo; }
    ${patterns.map((each) => `try ${word(each)}`).join("\n")}`;
  const lines = spawnSync("bash", { input: script, maxBuffer: 2 ** 26 })
    .stdout.toString()
    .split("\n");

  const differences = patterns.flatMap((each, row) =>
    names
      .filter((one, column) => matchesGlob(one, each) !== (lines[row][column] === "1"))
      .map((one) => `${one} against ${each}`),
  );
  expect(differences).toEqual([]);
  expect(lines.filter((line) => line.includes("1")).length).toBeGreaterThan(numRuns / 4);
});
