import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { within } from "../../src/chat/dispatch/within.ts";
import { injectFault } from "./faults.ts";

const MOMENTS = ["write", "post", "random", "acknowledgement", "random", "post", "write", "start"];
const LONGEST_AMBUSH = 4000;

/** Keeps the bots running, and kills them at one moment after another. */
export function createKiller(site, people, dice, replicas) {
  const bots = Array.from({ length: replicas }, site.launch);
  const kills = { random: 0, start: 0, write: 0, post: 0, acknowledgement: 0 };
  const restartTimes = [];

  const kill = (victims) =>
    Promise.all(
      victims.map(async (victim) => {
        await victim.stop("SIGKILL");
        const since = performance.now();
        const bot = site.launch();
        bots[bots.indexOf(victim)] = bot;
        void bot.ready.then((isReady) => isReady && restartTimes.push(performance.now() - since));
      }),
    );

  // The stand-in waits for these hooks before it replies, so the bot dies without the reply.
  const windows = {
    write: site.appliance.onWrite,
    post(hook) {
      site.slack.afterPost(hook);
      return () => site.slack.afterPost(undefined);
    },
    acknowledgement: people.onAcknowledged,
  };

  /** A stand-in cannot tell which replica is calling, so an ambush kills them all. */
  async function ambush(moment) {
    const killings = [];
    const trap = new EventEmitter();
    const disarm = windows[moment](() => {
      if (killings.length === 0) killings.push(kill([...bots]));
      trap.emit("sprung");
      return killings[0];
    });
    await within(LONGEST_AMBUSH, once(trap, "sprung"));
    disarm();
    return (await Promise.all(killings)).length > 0;
  }

  const anyReady = () => Promise.race(bots.map(({ ready }) => ready));

  return {
    kills,
    restartTimes,
    bots,
    /** Injects a fault and kills once. */
    async strike(round) {
      const planned = MOMENTS[round % MOMENTS.length];
      const [victim, delay] = [dice.below(replicas), dice.below(2500)];
      injectFault(site, dice);
      if (planned !== "start") await (planned === "random" ? bots[victim].ready : anyReady());
      if (planned in windows) {
        if (await ambush(planned)) return void kills[planned]++;
      } else await sleep(planned === "start" ? delay / 2 : delay);
      await kill([bots[victim]]);
      kills[planned === "start" ? planned : "random"]++;
    },
  };
}
