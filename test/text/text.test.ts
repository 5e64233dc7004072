import { describe, expect, it } from "vitest";
import { csvRows } from "../../src/text/csv.ts";
import { duration, formatDuration } from "../../src/text/duration.ts";
import { formatTime } from "../../src/text/format-time.ts";
import { matchesGlob } from "../../src/text/glob.ts";
import { parseTime } from "../../src/text/parse-time.ts";

// A Monday, 10:00 in Berlin. The clocks there change on 28 March and 31 October.
const NOW = Date.parse("2027-03-01T09:00:00Z");
const ZONE = "Europe/Berlin";

describe("a typed time", () => {
  it.each([
    ["in 90m", "Mon 1 Mar 2027, 11:30"],
    ["18:00", "Mon 1 Mar 2027, 18:00"],
    ["09:30", "Tue 2 Mar 2027, 09:30"],
    ["tomorrow at 9:15 pm", "Tue 2 Mar 2027, 21:15"],
    ["tomorrow at 11:00", "Tue 2 Mar 2027, 11:00"],
    ["tomorrow 9am", "Tue 2 Mar 2027, 09:00"],
    ["Friday 17:30", "Fri 5 Mar 2027, 17:30"],
    ["14 March 6pm", "Sun 14 Mar 2027, 18:00"],
    ["2027-07-01 08:00", "Thu 1 Jul 2027, 08:00"],
    ["2027-07-01T08:00", "Thu 1 Jul 2027, 08:00"],
    ["2027-07-01T08:00Z", "Thu 1 Jul 2027, 10:00"],
    ["2027-07-01T08:00-05:00", "Thu 1 Jul 2027, 15:00"],
  ])("%s is %s", (text, meaning) => {
    expect(formatTime(parseTime(text, ZONE, NOW), ZONE)).toBe(`${meaning} (${ZONE})`);
  });

  it.each([
    ["03/04 10:00", "ambiguous"],
    ["3.4.2027 10:00", "ambiguous"],
    ["03-04-2027 10:00", "ambiguous"],
    ["next friday 10:00", "ambiguous"],
    ["tomorrow 9:00", "morning or evening"],
    ["tomorrow at 9", "morning or evening"],
    ["5:30 friday", "morning or evening"],
    ["friday 5:30 UTC", "morning or evening"],
    ["2027-13-03 10:00", "ambiguous"],
    ["friday midnight", "start of that day"],
    ["2027-10-31 02:30", "happens twice"],
    ["2027-03-28 02:30", "does not exist"],
    ["tomorrow", "no time of day"],
    ["2027-02-01 10:00", "in the past"],
    ["2029-02-01 10:00", "more than a year"],
    ["18:00 or so", "not a time"],
  ])("%s is refused: %s", (text, cause) => {
    expect(() => parseTime(text, ZONE, NOW)).toThrow(cause);
  });
});

describe("a duration", () => {
  it("is read and written in the same units", () => {
    expect(
      ["45s", "90 minutes", "1d12h", "2W"].map((text) => formatDuration(duration.parse(text))),
    ).toEqual(["45s", "1h 30m", "1d 12h", "14d"]);
  });

  it.each(["7", "7x", "-1h", "1mo", "1h and more", "", "99999d"])("is not %j", (text) => {
    expect(duration.safeParse(text).success).toBe(false);
  });
});

describe("a glob", () => {
  it.each([
    ["PROD-db", "prod-*", true],
    ["prod-eu/db", "prod-*", true],
    ["prod-a\nb", "prod-*", true],
    ["prod-", "prod-*", true],
    [".prod", "*prod", true],
    ["db (prod)", "* (prod)", true],
    ["c++ build", "c++*", true],
    ["db2", "{web,db}[0-9]", true],
    ["preprod-db", "prod-*", false],
    ["anything", "!prod", false],
  ])("matches %j against %s: %s", (name, pattern, isMatch) => {
    expect(matchesGlob(name, pattern)).toBe(isMatch);
  });
});

it("no CSV cell can become a formula", () => {
  expect(
    csvRows([
      ["=1+1", "+1", "-1", "@a", " =1", "\t=1", "a;=1", "a-b", 'say "hi", twice', undefined],
    ]),
  ).toBe(`'=1+1,'+1,'-1,'@a,' =1,"'\t=1","a;'=1",a-b,"say ""hi"", twice",\n`);
});
