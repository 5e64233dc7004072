import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { AsmDocument, documentOf, newDraft } from "../../src/asm/wire/document.ts";
import { parseXml } from "../../src/asm/wire/read-xml.ts";
import { writeXml } from "../../src/asm/wire/xml-tree.ts";

const SEEDED = { seed: 81, numRuns: 300 };
const PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>';

const awkward = fc.constantFrom(..."<>&\"' \t\r\n", "]]>", "&amp;", "&#233;", "007", "<!--");
const text = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: "grapheme", maxLength: 2 })) });
const name = fc.constantFrom("id", "value", "a-b", "x:y", "constructor", "__proto__");
const attributes = fc.dictionary(name, text, { maxKeys: 2 });
const { element } = fc.letrec((tie) => ({
  element: fc.record({
    name,
    attributes,
    children: fc
      .array(fc.tuple(text, fc.oneof({ maxDepth: 3 }, leaf(), tie("element"))), { maxLength: 3 })
      .map((pairs) => pairs.flat().filter((node) => node !== "")),
  }),
}));

function leaf() {
  return fc.record({ name, attributes, children: fc.constant([]) });
}

describe("XML", () => {
  it("reads back any tree that it wrote", () => {
    const roundTrip = (tree) => {
      expect(parseXml(writeXml(tree))).toEqual(tree);
    };
    fc.assert(fc.property(element, roundTrip), SEEDED);
  });

  it("keeps any value as text", () => {
    const staysText = (value) => {
      expect(documentOf(newDraft("xml", "a", { value })).data()).toEqual({ value });
    };
    fc.assert(fc.property(text, staysText), SEEDED);
  });

  it("sends back all that was not edited", () => {
    const around = (flag) =>
      `<D xmlns:xsi="urn:x">\n <tag>0012345</tag><v>2.10</v><flag>${flag}</flag><empty/>` +
      `<new a="1&#10;">  x &amp; y&#13;\n</new><gone xsi:nil="true"/><tag>b</tag></D>`;
    const draft = new AsmDocument("xml", around(false)).draft();
    draft.set({ flag: true });
    expect(draft.serialize()).toBe(PROLOGUE + around(true));
  });

  it("reads character references, CDATA and a stray control character", () => {
    const document = new AsmDocument("xml", "<a><b>&#233;<![CDATA[<i>]]>\u001b</b></a>");
    expect(document.data()).toEqual({ b: "\u00e9<i>\u001b" });
    expect(document.draft().serialize()).toBe(`${PROLOGUE}<a><b>\u00e9&lt;i&gt;\ufffd</b></a>`);
  });

  it("reads a record at a time what it would read whole", () => {
    const sameRecords = (tree) => {
      const taken = [];
      parseXml(writeXml(tree), (record) => taken.push(record));
      expect(taken).toEqual(tree.children.filter((node) => typeof node !== "string"));
    };
    fc.assert(fc.property(element, sameRecords), SEEDED);
  });

  it.each([
    ["<b>0012345</b><c>2.10</c><d>1e3</d>", { b: "0012345", c: "2.10", d: "1e3" }],
    ["<b>&#x1F600;&#0065;&amp;lt;&apos;&#27;</b>", { b: "😀A&lt;'\u001b" }],
    ["<b><![CDATA[&amp;<!DOCTYPE x></b>]]]]><![CDATA[>]]></b>", { b: "&amp;<!DOCTYPE x></b>]]>" }],
    ["<b>x<!-- </b> <!DOCTYPE & -->y<?note it's?>z</b>", { b: "xyz" }],
    ["<b> x\r\ny\r </b><c> </c>", { b: " x\ny\n ", c: " " }],
    [`<b\tc='/>"'\nd = ">"\n>x</b\n>`, { b: "x" }],
    ['<b xsi:nil="true"/><c xsi:nil="1" /><d xsi:nil="false"/>', { b: null, c: null, d: "" }],
    ["<toString>x</toString><prototype/>", { toString: "x", prototype: "" }],
    ["<__proto__><x>1</x></__proto__>", { ["__proto__"]: { x: "1" } }],
  ])("reads %j", (content, data) => {
    const text = `\ufeff${PROLOGUE}\r\n<!-- head --><a>${content}</a>\n<!-- foot -->`;
    expect(new AsmDocument("xml", text).data()).toEqual(data);
  });

  it("reads any number of entities", () => {
    const { children } = parseXml(`<a>${"&lt;&#233;".repeat(60_000)}</a>`);
    expect(children).toEqual(["<é".repeat(60_000)]);
  });

  it.each([
    ['<!DOCTYPE a [<!ENTITY x "y">]><a>&x;</a>', "DOCTYPE"],
    ["<a><b><!DOCTYPE b></b></a>", "DOCTYPE"],
    ["<a>".repeat(100_000), "nested"],
    ...[
      ...["<a>", "<a><b>", "<a><b/>", "<a></a></a>", "<a/><a/>", "<a/>x", "x<a/>"],
      ...["<a>&</a>", "<a>&#x110000;</a>", "<a>&#;</a>", "<a>1 < 2</a>"],
      ...["<a b/>", "<a b=c/>", '<a b="<"/>', '<a b="&"/>', '<a b="" b=""/>'],
      ...["<a/><!--", "<a><![CDATA[</a>", "<a><!x></a>", "<a/><![CDATA[x]]>", "<!-- -->", "<a/><"],
    ].map((text) => [text, "not well-formed"]),
  ])("refuses odd text %#, whole or a record at a time", (text, problem) => {
    expect(() => parseXml(text)).toThrow(problem);
    expect(() => parseXml(text, () => {})).toThrow(problem);
  });

  it.each(["<a><b></c></a>", "<a><b>&nbsp;</b></a>", "<a><1/></a>"])(
    "refuses the document %s, though a list would lose at most that row",
    (text) => expect(() => parseXml(text)).toThrow("not well-formed"),
  );

  it("refuses a value that it cannot carry", () => {
    expect(() => newDraft("xml", "a", { b: "\u0000" }).serialize()).toThrow("control character");
  });
});

describe("JSON", () => {
  it("sends back any object as it came", () => {
    const unchanged = (object) => {
      const written = JSON.stringify(object);
      expect(new AsmDocument("json", written).draft().serialize()).toBe(written);
    };
    fc.assert(fc.property(fc.dictionary(text, fc.jsonValue({ maxDepth: 3 })), unchanged), SEEDED);
  });

  it("keeps the numbers that JavaScript would rewrite", () => {
    const around = (flag) => `{"id":9007199254740993,"size":1.0,"s":"\\"1.0","flag":${flag}}`;
    const draft = new AsmDocument("json", around(false)).draft();
    draft.set({ flag: true });
    expect(draft.serialize()).toBe(around(true));
  });
});

it("keeps a document's text out of logs", () => {
  const document = new AsmDocument("json", '{"password":"hunter2"}');
  expect(JSON.stringify(document) + inspect(document, { showHidden: true })).not.toMatch("hunter2");
});
