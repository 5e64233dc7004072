import fc from "fast-check";
import { DateTime } from "luxon";
import { describe, expect, it } from "vitest";
import { formatTime } from "../../src/text/format-time.ts";
import { needsZone, parseTime } from "../../src/text/parse-time.ts";

// A Monday. The clocks in Berlin change on 28 March and 31 October.
const NOW = "2027-03-01T10:00";
const ZONE = "Europe/Berlin";

/** The moment on the typist's own clock, or the words of the refusal. */
function read(text, now = NOW, zone = ZONE) {
  try {
    const at = parseTime(text, zone, DateTime.fromISO(now, { zone }).toMillis());
    return DateTime.fromMillis(at, { zone }).toFormat("LL-dd HH:mm");
  } catch (error) {
    return error.message;
  }
}

describe("a typed time", () => {
  it.each([
    ["03-01 11:30", "in 90m|+90m|90m|in 1h 30m|in 1 hour and 30 minutes|90 minutes from now"],
    ["03-01 10:30", "in half an hour|10:30|today 10:30|this morning 10:30|monday 10:30"],
    ["03-01 12:00", "noon|12 noon|midday|12pm|12:00|in two hours"],
    ["03-01 18:00", "18:00|at 18|6 p.m.|this evening at 6|6 o'clock in the evening|tonight 6"],
    ["03-01 18:00", "18:00 CET|17:00 UTC|17:00Z|17:00 (GMT)|19:00 UTC+2|22:30 +0530|12:00 -05:00"],
    ["03-01 18:00", "noon EST|noon ET|9am PT|11am America/Chicago|19:00+02:00"],
    ["03-01 23:00", "tonight at 11|tonight 11:00|tonight 23:00|11pm tonight"],
    ["03-02 00:00", "midnight|midnight tonight|tonight 12|24:00|12am|today 24:00"],
    ["03-02 02:00", "tonight 02:00|tonight 2am|2am tonight|tonight at 2|2am at night|02:00"],
    ["03-02 09:30", "09:30|9.30am|tomorrow morning 9:30|tomorrow tuesday 9:30am|tmr @ 09:30"],
    ["03-02 10:00", "in 1 day|in a day|in 1d|tomorrow 10:00"],
    ["03-02 21:15", "tomorrow at 9:15 pm|tomorrow night 9:15"],
    ["03-03 09:00", "day after tomorrow 9am|in 2 days at 9am"],
    [
      "03-04 09:00",
      "thursday march 4 9am|Thu, 4 Mar 2027 09:00|4th of March at 9am|4-mar-2027 9am",
    ],
    ["03-05 17:30", "Friday 17:30|this friday 5:30pm|on fri. at 17:30|friday afternoon 5:30"],
    ["03-08 09:00", "monday 09:00|monday next week 9am"],
    ["03-14 18:00", "14 March 6pm|march 14th, 2027 6pm|2027/03/14 18:00|march 14 at 18"],
    ["07-01 08:00", "2027-07-01 08:00|2027-07-01T08:00|2027-07-01T06:00:00.000Z|july 1 8am CEST"],
    ["07-01 15:00", "2027-07-01T08:00-05:00|july 1 9am EDT|july 1 9am ET"],
  ])("is %s: %s", (meaning, texts) => {
    for (const text of texts.split("|")) expect(read(text), text).toBe(meaning);
  });

  it.each([
    ["the month could come first", "03/04 10:00|3.4.2027 10:00|03-04-2027 10:00|2027-13-03 10:00"],
    ["this week or the one after", "next friday 10:00"],
    ["morning or evening", "tomorrow 9:00|tomorrow at 9|5:30 friday|friday 5:30 UTC|tonight 5"],
    ["start of that day", "friday midnight|today midnight|midnight march 4"],
    ["the night before that day", "tomorrow night 2am|friday night 01:00"],
    ["an hour that is not in the", "tonight 2pm|tonight 09:00|tomorrow morning 7pm"],
    ["ST could be", "9am CST|9am IST|9am BST|2027-03-14 18:00 ast"],
    ["time then, not on", "july 4 9am EST|18:00 CEST"],
    ["zone", "9am Mars/Base|9am Etc/GMT+2|18:00 UTC+25"],
    ["it is Sunday now", "tomorrow 9am UTC-11"],
    ["in the past", "last friday 9am|past friday 9am|yesterday 9am|2 hours ago|last night 11pm"],
    ["in the past", "this monday 9am"],
    ["in the past", "today 09:00|this morning 9am|2027-02-01 10:00|feb 28 9am|march 1 09:00|in 0m"],
    ["two different days", "tuesday march 4 9am|tomorrow friday 9am|friday 2027-03-04 09:00"],
    ["does not have", "feb 30 9am|april 31 9am|2027-02-29 09:00|2027-00-10 09:00"],
    ["no time that a clock shows", "24:30|25:00|18:60|13am|0pm"],
    ["is a range", "09:00-10:00|9-10am|9am to 5pm|between 9am and 5pm|2027-03-14 08:00-10:00"],
    ["I cannot place", "18:00 or so|before 9am|every friday 9am|not friday 9am|9am XYZ|10pm 11pm"],
    ["I cannot place", "weekend 9am|in a few hours|within 2 hours|half past 9|1800|9am UTC EST"],
    ["no time of day", "tomorrow|tonight|2027-03-14|friday evening"],
    ["a time of day or a delay", "18h|09h"],
    ["minutes or months", "in 3M|3M|in 1 day 2M"],
    ["Give days", "in 3 months|in 1y"],
    ["more than a year", "2029-02-01 10:00|in 400d"],
  ])("is refused with %j: %s", (cause, texts) => {
    for (const text of texts.split("|")) expect(read(text), text).toContain(cause);
  });

  it("does not guess which night is meant in the small hours", () => {
    expect(read("tonight 02:00", "2027-03-01T01:00")).toContain("night that is ending or the next");
    expect(read("tonight 11pm", "2027-03-01T01:00")).toBe("03-01 23:00");
  });

  it("runs into the next year without being told", () => {
    expect(read("jan 5 9am", "2027-12-20T10:00")).toBe("01-05 09:00");
  });

  it("needs the typist's zone unless it is a delay or names one", () => {
    const texts = ["in 2h", "18:00 UTC", "9am Asia/Tokyo", "18:00", "in 2 days at 9am"];
    expect(texts.filter(needsZone)).toEqual(["18:00", "in 2 days at 9am"]);
  });

  it("reads its own echo, in any zone", () => {
    const zones = [ZONE, "UTC", "America/St_Johns", "Australia/Lord_Howe", "Pacific/Kiritimati"];
    const now = Date.parse("2027-03-01T09:00Z");
    const minutes = fc.integer({ min: 1, max: 500_000 });
    const property = fc.property(fc.constantFrom(...zones), minutes, (zone, ahead) => {
      const at = now + ahead * 60_000;
      fc.pre(DateTime.fromMillis(at, { zone }).getPossibleOffsets().length === 1);
      expect(parseTime(formatTime(at, zone), "Asia/Tokyo", now)).toBe(at);
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
  });
});

describe("when the clocks change", () => {
  it.each([
    ["Europe/Berlin", "2027-03-28 02:30", "2027-10-31 02:30"],
    ["Europe/London", "2027-03-28 01:00", "2027-10-31 01:59"],
    ["America/New_York", "2027-03-14 02:00", "2027-11-07 01:30"],
    ["America/Santiago", "2027-09-05 00:30", "2027-04-03 23:30"],
    ["Australia/Lord_Howe", "2027-10-03 02:15", "2027-04-04 01:45"],
  ])("%s skips %s and repeats %s", (zone, skipped, repeated) => {
    for (const [text, cause] of [
      [skipped, "the clocks skip it"],
      [repeated, "happens twice"],
    ]) {
      const shortlyBefore = DateTime.fromSQL(text, { zone }).minus({ hours: 5 }).toISO();
      expect(read(text, NOW, zone)).toContain(cause);
      expect(read(`${text} ${zone}`, NOW, "UTC")).toContain(cause);
      expect(read(text.slice(-5), shortlyBefore, zone)).toContain(cause);
    }
    const [, ...offered] = read(repeated, NOW, zone).match(/Write "(.*)" or "(.*)"/);
    expect(new Set(offered.map((text) => read(text, NOW, "UTC"))).size).toBe(2);
    for (const text of offered) expect(read(text, NOW, zone)).toBe(repeated.slice(5));
  });

  it("the name of the season says which of a repeated hour is meant", () => {
    const typed = ["10-31 02:30 CEST", "10-31 02:30 CET", "11-07 1:30am EDT", "11-07 1:30am EST"];
    const inUtc = typed.map((text) => read(`2027-${text}`, NOW, "UTC"));
    expect(inUtc).toEqual(["10-31 00:30", "10-31 01:30", "11-07 05:30", "11-07 06:30"]);
    expect(read("2027-11-07 1:30am ET")).toContain("happens twice");
  });

  it("a time of day stays on the clock, and a delay in days is asked about", () => {
    const eve = "2027-03-27T10:00";
    expect(read("tomorrow 9am", eve)).toBe("03-28 09:00");
    expect(read("in 24h", eve)).toBe("03-28 11:00");
    expect(read("in 1 day", eve)).toContain('Write "in 24h" or "2027-03-28 10:00"');
  });
});
