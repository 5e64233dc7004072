import { describe, expect, it } from "vitest";
import { csvRows } from "../../src/text/csv.ts";
import { duration, formatDuration, inAnyCase } from "../../src/text/duration.ts";

describe("a duration", () => {
  it("is read and written in the same units", () => {
    expect(
      ["45s", "90 minutes", "1d12h", "2W"].map((text) => formatDuration(duration.parse(text))),
    ).toEqual(["45s", "1h 30m", "1d 12h", "14d"]);
  });

  it.each(["7", "7x", "-1h", "1mo", "1h and more", "", "99999d"])("is not %j", (text) => {
    expect(duration.safeParse(text).success).toBe(false);
  });

  it.each([
    ["3M", "minutes or months"],
    ["1d 3 M", "minutes or months"],
    ["1m 15d", "minutes or months"],
    ["3mo", "Give days"],
    ["2 months", "Give days"],
    ["1y", "Give days"],
    ["1m30", "has no unit"],
    ["1,5h", "with a point"],
    ["-1d", "is negative"],
    ["1e3s", "not a duration"],
  ])("%j is refused: %s", (text, cause) => {
    expect(duration.safeParse(text).error.issues[0].message).toContain(cause);
  });

  it("takes an M for minutes where it can be nothing else, and in the config's older keys", () => {
    const certain = ["1H30M", "1h 30M", "89M60S", "90MIN", "1.5h"].map((text) =>
      duration.parse(text),
    );
    expect([...new Set(certain), inAnyCase(duration).parse("90M")]).toEqual([5_400_000, 5_400_000]);
  });
});

it("no CSV cell can become a formula", () => {
  expect(
    csvRows([
      ["=1+1", "+1", "-1", "@a", " =1", "\t=1", "a;=1", "a-b", 'say "hi", twice', undefined],
    ]),
  ).toBe(`'=1+1,'+1,'-1,'@a,' =1,"'\t=1","a;'=1",a-b,"say ""hi"", twice",\n`);
});
