import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { parseDotenv, withVariables } from "../../src/config/dotenv.ts";
import { readEnvironment } from "../../src/config/environment.ts";
import { folderWith, runProgram } from "../support/program.ts";

describe("the .env file", () => {
  it.each([
    ["A=pa#ss", "pa#ss"],
    ["A=#pass", "#pass"],
    ["A=pass # the lab's", "pass"],
    ["A= # none yet", ""],
    ["A='pa #ss' # the lab's", "pa #ss"],
    ['A="it\'s"', "it's"],
    ['A="a\\nb$c"', "a\\nb$c"],
    ["A='two\nB=lines'", "two\nB=lines"],
    ["A=it's==", "it's=="],
    ["  export A = 007 ", "007"],
    ["# A=old\n\n  # A=older\nA=first\nA=last", "last"],
  ])("reads %j as %j", (text, value) => {
    expect(parseDotenv(`${text}\n`, ".env")).toEqual({ A: value });
  });

  it("names each line that it cannot read, and repeats none", () => {
    const text = "A=fine\nB: hunter2\n\nC='hun'ter2\nD=\"hunter2\n";
    expect(() => parseDotenv(text, ".env")).toThrow(
      /^(?!.*ter2)\.env:2: Write this line as NAME=value.*\n\.env:4: .*\n\.env:5: [^\n]*$/s,
    );
  });

  it("is read as Windows saves it, under the process's own variables", async () => {
    const text = "\uFEFFexport DATABASE_URL=mysql://db\r\nPORT=wrong\r\nLOG_LEVEL=debug\r\n";
    const folder = folderWith({ ".env": Buffer.from(text, "utf16le") });
    onTestFinished(folder.remove);
    const { stdout } = await runProgram(["doctor"], { cwd: folder.path, env: { PORT: "1" } });
    expect(stdout).toContain("DATABASE_URL must be a file's path");
    expect(stdout).not.toMatch(/PORT must|LOG_LEVEL must/);
  });
});

describe("setting variables in .env", () => {
  it("changes the line that counts, adds what is new, and leaves the rest", () => {
    const text = "# A=note\nA=first\nB='two\nA=lines'\nA=\nexport C='same' # why";
    expect(withVariables(text, { A: "a$&#", C: "same", D: " d" })).toBe(
      "# A=note\nA=first\nB='two\nA=lines'\nA=a$&#\nexport C='same' # why\nD=' d'\n",
    );
  });

  it("writes any value so that it reads back, unless it needs quotes and holds both kinds", () => {
    const value = fc.string({ unit: fc.constantFrom(..." \t#$\\='aé\u2028\u00a0") });
    const roundTrip = fc.property(value, fc.constantFrom("'", '"'), (given, quote) => {
      const A = given.replaceAll("'", quote);
      const text = withVariables("A=old\nB='b'\n", { A });
      expect(parseDotenv(text, ".env")).toEqual({ A, B: "b" });
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 500 });
    expect(withVariables("", { A: `a'"` })).toBe(`A=a'"\n`);
    expect(() => withVariables("", { A: `'a"` })).toThrow("name that in A_FILE");
  });
});

describe("a secret in a file", () => {
  it("is read however it was saved, and one that is not there hides no other problem", () => {
    const folder = folderWith({ token: Buffer.from("\uFEFFxoxb-1\r\n", "utf16le") });
    onTestFinished(folder.remove);
    const variables = { SLACK_BOT_TOKEN_FILE: `${folder.path}/token`, SLACK_APP_TOKEN: "xapp-1" };
    expect(readEnvironment(variables).SLACK_BOT_TOKEN).toBe("xoxb-1");
    expect(() => readEnvironment({ SLACK_BOT_TOKEN_FILE: folder.path, PORT: "x" })).toThrow(
      /^SLACK_BOT_TOKEN_FILE: .* cannot be read \(EISDIR\).*\nPORT must.*\nSLACK_APP_TOKEN/,
    );
  });
});
