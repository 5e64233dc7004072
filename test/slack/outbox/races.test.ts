import { expect, it } from "vitest";
import { message } from "../../../src/slack/message.ts";
import { deliver } from "../../../src/slack/outbox/deliver.ts";
import { emptyDatabase } from "../../store/stores.ts";

const TERMS = { isPlain: false, mayBeInFlight: false, onCall() {} };

/** A card in the outbox, and a chat that only notes what it is asked to show. */
async function waitingCard() {
  const store = await (await emptyDatabase("sqlite")).open();
  const shown = [];
  const chat = {
    async post(_, { channel }, { text }) {
      shown.push(text);
      return { conversation: channel, ts: "1", permalink: "https://slack.invalid/1" };
    },
    edit: async (_id, _channel, _ts, { text }) => void shown.push(text),
  };
  const routes = { home: async (_, at) => at };
  const courier = { store, chat, routes, now: Date.now };
  const send = async (text, entry) => {
    const draw = async () => message(text);
    return deliver({ ...courier, draw }, entry ?? (await store.queue.waiting())[0], TERMS);
  };
  await store.outbox.show({ key: "card", channel: "C1" });
  return { store, chat, shown, send };
}

it("two senders that have read one entry post it once", async () => {
  const { store, shown, send } = await waitingCard();
  const [entry] = await store.queue.waiting();
  await Promise.all([send("Red", entry), send("Red", entry)]);
  expect(shown).toEqual(["Red"]);
});

it("an edit whose reply was lost is undone when the state goes back", async () => {
  const { store, chat, shown, send } = await waitingCard();
  await send("Red");
  const { edit } = chat;
  chat.edit = (...args) => edit(...args).then(() => Promise.reject(new Error("Reply lost")));
  await store.outbox.redraw("card");
  await expect(send("Green")).rejects.toThrow("Reply lost");
  chat.edit = edit;
  await send("Red");
  expect(shown).toEqual(["Red", "Green", "Red"]);
});

it("a card that is moved while it is being posted is still owed to its new channel", async () => {
  const { store, chat, send } = await waitingCard();
  const { post } = chat;
  chat.post = (...args) => store.cards.update("card", { channel: "C2" }).then(() => post(...args));
  await send("Red");
  expect(await store.queue.waiting()).toMatchObject([{ kind: "card" }]);
  expect((await store.cards.get("card")).posted).toBeUndefined();
});
