import { setTimeout as sleep } from "node:timers/promises";
import { NotAcknowledged } from "../../src/simulator/slack/index.ts";

const NAME = /\b(?:web|old|switch)-\d+x\b/;

/** Whether a text is about the thing of this name. */
export const isAbout = (text, name) => text.match(NAME)?.[0] === name;

/** What people do and wait for, with a record of both. */
export function createPeople(slack) {
  const acts = [];
  const expectations = [];
  const hooks = new Set();
  let isOver = false;

  /** Gives the first truthy result, or nothing once the run is over. */
  async function until(look) {
    while (!isOver && !look()) await sleep(100);
    return look();
  }

  /** An answer that could not be given in place comes as a direct message. */
  function answersTo(act) {
    const next = acts.find((each) => each.user === act.user && each.at > act.at);
    const direct = slack.directMessages(act.user).filter(({ ts, text }) => {
      const isOurs = NAME.test(text) ? isAbout(text, act.name) : true;
      return isOurs && ts * 1000 >= act.at && ts * 1000 < (next?.at ?? Infinity);
    });
    return [...act.answers, ...direct];
  }

  return {
    acts,
    expectations,
    until,
    answersTo,
    onAcknowledged(listener) {
      hooks.add(listener);
      return () => hooks.delete(listener);
    },
    giveUp() {
      isOver = true;
    },
    /** Gives the answer's text, or nothing if Slack showed an error instead. */
    async act(user, name, action) {
      if (!(await until(slack.connections))) return undefined;
      const at = Date.now();
      try {
        const act = { user, name, at, answers: (await action(slack.as(user))).answers };
        acts.push(act);
        for (const hook of hooks) await hook();
        return slack.textOf(await until(() => answersTo(act)[0]));
      } catch (error) {
        if (error instanceof NotAcknowledged) return undefined;
        throw error;
      }
    },
    /** Waits for a message that must come exactly once. */
    expect(what, find) {
      expectations.push({ what, find });
      return until(() => find()[0]);
    },
    /** Waits for something that must become true, and may later stop being so. */
    async witness(what, isSo) {
      const sightings = [];
      expectations.push({ what, find: () => sightings });
      if (await until(isSo)) sightings.push(what);
    },
  };
}
