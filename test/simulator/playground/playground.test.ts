import { once } from "node:events";
import { get } from "node:http";
import { createInterface } from "node:readline";
import { describe, expect, it, onTestFinished } from "vitest";
import { startPlayground } from "../../../src/simulator/playground/index.ts";
import type { Branch, Tree } from "../../../src/simulator/playground/page/tree.ts";
import {
  actions,
  button,
  connectBolt,
  input,
  modal,
  plain,
  section,
  workspace,
} from "../slack/fixtures.ts";

const textIn = (tree: Tree): string =>
  typeof tree === "string" ? tree : tree.children.map(textIn).join("");
const branches = (tree: Tree): Branch[] =>
  typeof tree === "string" ? [] : [tree, ...tree.children.flatMap(branches)];

async function playground() {
  const world = await workspace();
  const { url, close } = await startPlayground({
    slack: world.slack,
    personas: [
      { userId: "U1", label: "Operator", hint: "" },
      { userId: "U2", label: "Approver", hint: "" },
    ],
    channels: ["C1"],
    suggestions: [],
    controls: [{ label: "Unplug", hint: "", run: () => "It is unplugged." }],
    steps: [{ label: "Ask", persona: "U2", command: "/asm whoami" }],
  });
  const [stream] = await once(get(`${url}screen`), "response");
  let screen: Tree = "";
  const lines = createInterface(stream).on("line", (line) => {
    if (line) screen = JSON.parse(line.slice("data: ".length));
  });
  onTestFinished(() => {
    lines.close();
    stream.destroy();
    return close();
  });

  const post = (body: string, origin = new URL(url).origin) =>
    fetch(`${url}intent`, { method: "POST", headers: { origin }, body });
  const find = (test: (branch: Branch) => unknown) =>
    world.slack.waitFor(() => branches(screen).find(test));
  const page = {
    text: () => textIn(screen),
    shows: (text: string) => find((branch) => textIn(branch).includes(text)),
    async press(label: string) {
      const found = await find((branch) => branch.tag === "button" && textIn(branch) === label);
      await post(found.attributes["data-click"] ?? "");
    },
    async type(label: string, value: string) {
      const { attributes } = await find((branch) => branch.attributes["aria-label"] === label);
      await post(
        JSON.stringify({ ...JSON.parse(attributes["data-input"] ?? ""), values: [value] }),
      );
    },
  };
  return { ...world, url, post, page };
}

describe("the playground", () => {
  it("follows a card as it is edited, and opens its thread", async () => {
    const { client, page } = await playground();
    const { ts = "" } = await client.chat.postMessage({ channel: "C1", text: "Running" });
    await page.shows("Running");
    await client.chat.update({ channel: "C1", ts, text: "Done" });
    await client.chat.postMessage({ channel: "C1", thread_ts: ts, text: "A log line" });
    await page.shows("1 reply");
    expect(page.text()).not.toMatch(/Running|A log line/);
    await page.press("1 reply");
    await page.shows("A log line");
  });

  it("sends a reply to its thread under the persona's name, but no slash command", async () => {
    const { slack, client, page, post } = await playground();
    const heard: unknown[] = [];
    (await connectBolt(slack)).event("app_mention", async ({ event }) => {
      heard.push([event.user, event.thread_ts]);
    });
    const reply = (text: string) => post(JSON.stringify({ type: "reply", values: [text] }));
    const { ts } = await client.chat.postMessage({ channel: "C1", text: "A card" });
    await page.press("Reply in thread");
    await reply("/asm logs");
    await page.shows("Slash commands do not run in threads.");
    await reply("@asm-bot logs");
    await page.shows("1 reply");
    expect(page.text()).toMatch(/ada\d\d:\d\d@asm-bot logs/);
    expect(heard).toEqual([["U1", ts]]);
  });

  it("opens a button's address if it is on the web, and still sends the click", async () => {
    const { client, page } = await playground();
    const urls = { Runbook: "https://a.example/psu", Bad: "javascript:a()" };
    const buttons = Object.entries(urls).map(([label, url]) => ({ ...button(label), url }));
    await client.chat.postMessage({ channel: "C1", text: "card", blocks: [actions(...buttons)] });
    const links = branches(await page.shows("Runbook")).filter(({ tag }) => tag === "a");
    expect(links.map(({ attributes }) => attributes)).toMatchObject([
      { href: urls.Runbook, target: "_blank", "data-click": expect.stringContaining("Runbook") },
    ]);
  });

  it("keeps outside text as text, and links only to the web", async () => {
    const { client, page } = await playground();
    const text =
      "&lt;img src=x&gt; &lt;!here&gt; <@U2> <javascript:a()|bad> <https://a.example|ok>";
    await client.chat.postMessage({ channel: "C1", text });
    const drawn = branches(await page.shows("<img src=x> <!here> @ben bad ok"));
    expect(drawn.filter((one) => one.attributes.class === "mention").map(textIn)).toEqual(["@ben"]);
    expect(drawn.flatMap((one) => one.attributes.href ?? [])).toEqual(["https://a.example"]);
  });

  it("runs a step as its persona, whose private answer nobody else sees", async () => {
    const { slack, page } = await playground();
    (await connectBolt(slack)).command("/asm", ({ ack, body }) => ack(`Hello ${body.user_name}`));
    await page.press("Run as Approver");
    await page.shows("Hello ben");
    await page.press("Operator");
    await page.shows("Nothing here yet");
    expect(page.text()).not.toContain("Hello ben");
  });

  it("sends a click only after its confirm dialog, then fills in the form it opens", async () => {
    const { slack, client, page } = await playground();
    const app = await connectBolt(slack);
    const heard: unknown[] = [];
    app.action("wipe", async ({ ack, body }) => {
      heard.push("click");
      const view = modal(section("Why?"), input("Reason", { type: "plain_text_input" }));
      await client.apiCall("views.open", { trigger_id: Object(body).trigger_id, view });
      await ack();
    });
    app.view("form", async ({ ack, view }) => {
      heard.push(view.state.values.reason?.value?.value);
      await ack();
    });
    const [title, text, confirm, deny] = ["Sure?", "Really", "Yes", "No"].map(plain);
    const blocks = [actions({ ...button("Wipe"), confirm: { title, text, confirm, deny } })];
    await client.chat.postMessage({ channel: "C1", text: "card", blocks });

    await page.press("Wipe");
    expect(heard).toEqual([]);
    await page.press("Yes");
    await page.press("Go");
    await page.shows("Please complete this required field.");
    await page.type("Reason", "unused");
    await page.press("Go");
    expect(heard).toEqual(["click", "unused"]);
  });

  it("shows what a control reports, and that the bot is not there", async () => {
    const { page } = await playground();
    await page.press("Unplug");
    await page.shows("It is unplugged.");
    await page.press("Run as Approver");
    expect(textIn(await page.shows("did not acknowledge"))).not.toContain("It is unplugged.");
  });

  it("serves its own page and nothing else, to its own page and nobody else", async () => {
    const { url, post } = await playground();
    const { headers } = await fetch(url);
    expect(headers.get("content-security-policy")).toContain("default-src 'none'");
    expect((await fetch(`${url}tsconfig.json`)).status).toBe(404);
    expect((await fetch(`${url}..%2Findex.js`)).status).toBe(404);
    expect((await post('{"type":"dismiss"}', "https://other.example")).status).toBe(403);
    expect((await post("not JSON")).status).toBe(400);
    expect((await post("x".repeat(70_000))).status).toBe(413);
    const [renamed] = await once(get(url, { headers: { host: "other.example" } }), "response");
    expect(renamed.statusCode).toBe(403);
  });
});
