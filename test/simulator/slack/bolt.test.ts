import type { BlockButtonAction } from "@slack/bolt";
import { describe, expect, it } from "vitest";
import { WebSocket } from "ws";
import { NotAcknowledged } from "../../../src/simulator/slack/index.ts";
import {
  actions,
  button,
  clientOf,
  connectBolt,
  input,
  modal,
  option,
  refused,
  section,
  workspace,
} from "./fixtures.ts";

const card = { channel: "C1", text: "card", blocks: [actions(button("Approve"))] };
const name = (more = {}) => input("Name", { type: "plain_text_input", ...more });

describe.each(["socket", "http"])("Bolt in %s mode", (mode) => {
  async function connected() {
    const world = await workspace();
    return { ...world, app: await connectBolt(world.slack, mode) };
  }

  async function withForm(...blocks: { type: string }[]) {
    const world = await connected();
    world.app.command("/asm", async ({ ack, client, body }) => {
      await client.views.open({ trigger_id: body.trigger_id, view: { ...modal(), blocks } });
      await ack();
    });
    await world.ada.command("form");
    return world;
  }

  it("gets a command as Slack changes it, and answers by ack and by response_url", async () => {
    const { slack, app, ada } = await connected();
    app.command("/asm", async ({ ack, respond, command }) => {
      await ack(command.text);
      await respond({ text: "shared", response_type: "in_channel" });
    });
    const { answer } = await ada.command("/asm R&D esx1.example.com @ben", { channel: "C2" });
    await slack.waitFor(() => slack.messages("C2").length);
    await answer(1);
    expect(slack.ephemeralMessages("U1")).toMatchObject([
      { text: "R&amp;D <http://esx1.example.com|esx1.example.com> <@U2|ben>" },
    ]);
    expect(slack.violations).toEqual([]);
  });

  it("overwrites a clicked message unless told not to", async () => {
    const { slack, app, ada, client } = await connected();
    app.action("approve", async ({ ack, respond, body }) => {
      await ack();
      await respond(body.user.id === "U1" ? "done" : { text: "no", replace_original: false });
    });
    await client.chat.postMessage(card);
    const [message] = slack.messages("C1");
    const refusal = await (await slack.as("U2").click(message, "Approve")).answer();
    expect([refusal.onlyFor, slack.textOf(message)]).toEqual(["U2", "[Approve]"]);
    await expect(ada.click(message, "Deny")).rejects.toThrow('Those shown are: "Approve"');
    await (await ada.click(message, "Approve")).answer();
    expect(slack.textOf(message)).toBe("done");
  });

  it("gets the very same payload twice when asked", async () => {
    const { app, ada } = await connected();
    const seen: unknown[] = [];
    app.command("/asm", async ({ ack, body }) => {
      seen.push(body);
      await ack();
    });
    await ada.command("status", { twice: true });
    expect(seen).toEqual([seen[0], seen[0]]);
  });

  it("gets no channel or response_url with a click on Home", async () => {
    const { slack, app, ada } = await connected();
    app.event("app_home_opened", async ({ client, event }) => {
      await client.views.publish({
        user_id: event.user,
        view: { type: "home", blocks: card.blocks },
      });
    });
    const seen: BlockButtonAction[] = [];
    app.action<BlockButtonAction>("approve", async ({ ack, body }) => {
      seen.push(body);
      await ack();
    });
    await ada.click(await ada.openHome(), "Approve");
    expect(seen).toMatchObject([{ view: { type: "home" }, actions: [{ value: "7" }] }]);
    expect([seen[0]?.channel, seen[0]?.response_url]).toEqual([undefined, undefined]);
    expect(slack.violations).toEqual([]);
  });

  it("gets a form only when the client accepts it, and shows errors at their field", async () => {
    const count = { type: "number_input", is_decimal_allowed: false, max_value: "4" };
    const { slack, app, ada } = await withForm(name(), input("Count", count));
    app.view("form", async ({ ack, view }) => {
      if (view.state.values.name?.value?.value === "free") return ack();
      return ack({ response_action: "errors", errors: { name: "Taken." } });
    });
    await ada.fill("Count", 5);
    expect(await ada.submit()).toMatchObject({
      outcome: "blocked",
      errors: { Name: "Please complete this required field.", Count: "Enter 4 or less." },
    });
    await ada.fill("Count", 4);
    await ada.fill("Name", "web");
    expect(await ada.submit()).toMatchObject({ outcome: "errors", errors: { Name: "Taken." } });
    expect(slack.textOf(ada.modal())).toBe("Form\nName: web\n  ! Taken.\nCount: 4\n[Go]");
    await ada.fill("Name", "free");
    expect([(await ada.submit()).outcome, ada.modal()]).toEqual(["closed", undefined]);
  });

  it("serves an external select, and hears of the choice", async () => {
    const picker = input("Template", { type: "external_select" }, { dispatch_action: true });
    const { app, ada } = await withForm(picker);
    app.options("value", ({ ack, options }) => ack({ options: [option(options.value)] }));
    const seen: unknown[] = [];
    app.action("value", async ({ ack, action }) => {
      seen.push(action);
      await ack();
    });
    expect(await ada.search("Template", "Tw")).toEqual([]);
    await ada.fill("Template", "Two");
    expect(seen).toMatchObject([{ selected_option: { value: "two" } }]);
  });

  it("stacks a pushed page and returns to the first when it closes", async () => {
    const { slack, app, ada } = await withForm(section("one"));
    const view = { ...modal(), blocks: [section("two")] };
    app.view("form", ({ ack }) => ack({ response_action: "push", view }));
    await ada.submit();
    expect(slack.textOf(ada.modal())).toContain("two");
    await ada.closeModal();
    expect(slack.textOf(ada.modal())).toContain("one");
  });

  it("is blamed for an error on a block that is not there", async () => {
    const { slack, app, ada } = await withForm(section("one"));
    app.view("form", ({ ack }) => ack({ response_action: "errors", errors: { nope: "Bad." } }));
    await expect(ada.submit()).rejects.toThrow("/errors/nope");
    expect(slack.violations).toMatchObject([{ source: "view_submission" }]);
  });

  it("cannot change an input's value by an update unless its block_id changes", async () => {
    const { slack, client, ada } = await withForm(name({ initial_value: "old" }));
    const { id: view_id = "", hash = "" } = ada.modal() ?? {};
    const renewed = name({ initial_value: "new" });
    const update = (block: { type: string }, more = {}) =>
      client.views.update({ view_id, view: { ...modal(), blocks: [block] }, ...more });
    await update(renewed, { hash });
    expect(slack.textOf(ada.modal())).toContain("Name: old");
    await expect(update(renewed, { hash })).rejects.toMatchObject(refused("hash_conflict"));
    slack.omitPrefilled(true);
    const moved = { ...renewed, block_id: "other" };
    const { view } = await update(moved);
    expect(slack.textOf(ada.modal())).toContain("Name: new");
    expect(view?.state?.values?.other?.value?.value).toBeNull();
  });
});

describe("what a command hands the app", () => {
  async function commands() {
    const world = await workspace();
    const app = await connectBolt(world.slack);
    const seen = { trigger_id: "", response_url: "" };
    app.command("/asm", async ({ ack, body }) => {
      Object.assign(seen, body);
      await ack();
    });
    await world.ada.command("");
    return { ...world, seen };
  }

  it("has a trigger good for one use within 3 s", async () => {
    const { client, clock, ada, seen } = await commands();
    const open = () => client.apiCall("views.open", { trigger_id: seen.trigger_id, view: modal() });
    await open();
    await expect(open()).rejects.toMatchObject(refused("exchanged_trigger_id"));
    await ada.command("");
    clock.now += 3001;
    await expect(open()).rejects.toMatchObject(refused("expired_trigger_id"));
  });

  it("has a response_url good for 5 posts within 30 minutes", async () => {
    const { slack, clock, ada, seen } = await commands();
    const headers = { "content-type": "application/json" };
    const post = async () =>
      (await fetch(seen.response_url, { method: "POST", headers, body: '{"text":"a"}' })).json();
    for (let count = 0; count < 5; count++) await post();
    expect(await post()).toMatchObject({ error: "used_url" });
    await ada.command("");
    clock.now += 30 * 60_000 + 1;
    expect(await post()).toMatchObject({ error: "expired_url" });
    expect(slack.ephemeralMessages("U1")).toHaveLength(5);
  });
});

describe("Socket Mode", () => {
  it("gives each payload to one connection, also after a refresh", async () => {
    const { slack, ada } = await workspace();
    for (const replica of ["a", "b"]) {
      (await connectBolt(slack)).command("/asm", ({ ack }) => ack(replica));
    }
    slack.refreshSockets();
    expect(slack.connections()).toBe(0);
    await slack.waitFor(() => slack.connections() === 2);
    await ada.command("");
    await ada.command("");
    expect(slack.ephemeralMessages("U1").map(slack.textOf).sort()).toEqual(["a", "b"]);
  });

  it("greets ten connections and turns the eleventh away", async () => {
    const { slack } = await workspace();
    const frames: string[] = [];
    for (let count = 0; count < 11; count++) {
      const { url = "" } = await clientOf(slack, slack.appToken).apps.connections.open();
      new WebSocket(url).on("message", (frame) => frames.push(String(frame)));
    }
    await slack.waitFor(() => frames.some((frame) => frame.includes("too_many_websockets")));
    expect(slack.connections()).toBe(10);
  });

  it("records an acknowledgement that never comes, and an app that is not there", async () => {
    const { slack, ada } = await workspace();
    await connectBolt(slack);
    await expect(ada.command("")).rejects.toThrow(NotAcknowledged);
    slack.dropSockets();
    await expect(ada.command("")).rejects.toThrow("no open socket");
    expect(slack.violations.map(({ code }) => code)).toEqual([
      "operation_timeout",
      "dispatch_failed",
    ]);
  });
});
