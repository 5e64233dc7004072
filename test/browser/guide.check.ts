import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { onPath, startDemo, visit } from "./visitor.ts";

// PICTURES=docs/images makes the manual's pictures again. pngquant, where installed, shrinks them.
const { PICTURES } = process.env;
const MARGIN = 10;
const DESK = { width: 1200, height: 930 };
const PHONE = { width: 390, height: 1200 };
/** The README shows these side by side. */
const SIDE_BY_SIDE = ["alert", "approval", "queue"];
const COMMON_HEIGHT = "525px";

/** In the page: the box around all that a message shows, without the blank space at its right. */
function inkOf(article) {
  const boxes = [...article.querySelectorAll(".avatar, .button, .folding, .table")].map((each) =>
    each.getBoundingClientRect(),
  );
  const texts = document.createTreeWalker(article, NodeFilter.SHOW_TEXT);
  for (const range = new Range(); texts.nextNode(); ) {
    range.selectNode(texts.currentNode);
    if (!texts.currentNode.parentElement.closest(".start"))
      boxes.push(range.getBoundingClientRect());
  }
  const { x, y } = article.getBoundingClientRect();
  const far = (side) => Math.max(...boxes.map((box) => box[side]));
  return { x, y, width: far("right") - x, height: far("bottom") - y };
}

async function shoot(page, name, path, message) {
  if (!message) return page.screenshot({ path });
  if (SIDE_BY_SIDE.includes(name)) {
    await page.setViewportSize(PHONE);
    const stretch = (article, height) => article.style.setProperty("min-height", height);
    await message.evaluate(stretch, COMMON_HEIGHT);
    await message.screenshot({ path });
    await message.evaluate(stretch, "");
    return page.setViewportSize(DESK);
  }
  await message.scrollIntoViewIfNeeded();
  const ink = await message.evaluate(inkOf);
  const clip = { ...ink, width: ink.width + 2 * MARGIN, height: ink.height + MARGIN };
  return page.screenshot({ path, clip });
}

/** Of one message, or else of the whole page. */
async function picture(page, name, message) {
  if (!PICTURES) return;
  const path = join(PICTURES, `${name}.png`);
  await page.mouse.move(0, 0);
  await shoot(page, name, path, message);
  if (onPath("pngquant"))
    execFileSync("pngquant", ["--force", "--strip", "--nofs", "--ext=.png", "128", path]);
}

it("the guide leads through a deploy, the queue, an alert and an approved teardown", {
  timeout: 240_000,
}, async () => {
  const visitor = await visit(await startDemo(), DESK, PICTURES ? 1.5 : 1);
  const { page, next, press, sees, card, type, dialog } = visitor;
  async function shows(name, message, words) {
    await expect.poll(() => message.innerText(), { timeout: 30_000 }).toMatch(words);
    await picture(page, name, message);
  }

  await next();
  const web1 = await card(/web1 · .*2 components/s);
  await shows("running", web1, /1 in progress/);
  await next();
  await shows("queue", await card("Number 1 in the queue"), /web2.*Withdraw/s);
  await card(/web1 · Complete.*2 complete.*Tear down/s);
  await web1.locator(".replies").click();
  await shows("ready", await card("is deployed", ".thread"), /host-rck0012.*lease ends/s);
  await press("Close", page.locator(".thread"));
  await next();
  await shows("capacity", await card("1 deploy waiting"), /1 free.*storage.*7 of 8.*web.*2 of 6/s);
  await type("/asm queue", "1. web2");
  await shows("mine", await type("/asm mine"), /web2.*web1.*2 of 6 servers/s);

  await next();
  await press("Dismiss");
  await shows("alert", await card("rack-12 is red"), /Power supply 1: input lost.*Affects web1/s);
  await next();
  await press("Acknowledge");
  await sees("Acknowledged by");
  await shows("health", await type("/asm health", "devices"), /input lost.*On it: @oncall/s);

  await next();
  await page.locator(".guide [aria-current]", { hasText: "Approve it" }).waitFor();
  await next();
  await shows("approval", await card("Approval needed"), /Will be destroyed.*rack-12.*load test/s);
  await picture(page, "playground");
  await press("Approve");
  await press("Approve", dialog);
  await sees("Guide: all done");
  await card(/web2 · Deploying/);
});
