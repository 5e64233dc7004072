import { countRow, median, ratioRow } from "../figures.js";
import { withSite } from "../site.js";

const LISTS = 2;
/** When each list was last read, and what the alert rules remember. */
const BOOKKEEPING_ROWS = 4;

/** What a sweep costs when nothing has changed. The two fleets and their baselines take turns. */
export function sweeps(size) {
  return withSite({ fleet: size.tenfold }, (large) =>
    withSite({ fleet: size.usual }, async (small) => {
      const [usual, tenfold] = [await sweeper(small), await sweeper(large)];
      for (let round = -size.sweepsToWarmUp; round < size.sweeps; round++) {
        for (const { sweep, samples } of [usual, tenfold]) {
          const sample = await sweep();
          if (round >= 0) samples.push(sample);
        }
      }
      const time = ({ samples }) => median(samples.map(({ ms }) => ms));
      const growth = { ours: time(tenfold), baseline: time(usual), most: 12 };
      return [
        ...rowsOf("usual", size.usual, usual.samples),
        ...rowsOf("tenfold", size.tenfold, tenfold.samples),
        ratioRow("Tenfold sweep against the usual one", growth),
      ];
    }),
  );
}

async function sweeper({ appliance, bot, start }) {
  // A running deployment's card shows the minutes that have passed, so a new minute is a change.
  await bot.ask("holdClock");
  const reader = await start("plain-reader");
  await reader.ask("logIn", await appliance.ask("config"), await appliance.ask("certificate"));
  const sweep = async () => {
    await appliance.ask("takeRequests");
    const [rowsBefore, callsBefore] = [await bot.ask("rowsWritten"), bot.slack.calls.length];
    const ms = await bot.ask("sweep");
    const requests = await appliance.ask("takeRequests");
    const baseline = await reader.ask("replay", requests);
    const writes = (await bot.ask("rowsWritten")) - rowsBefore;
    const calls = bot.slack.calls.length - callsBefore;
    return { ms, baseline, writes, calls, requests: requests.length };
  };
  return { sweep, samples: [] };
}

function rowsOf(name, { running }, samples) {
  const most = (key) => Math.max(...samples.map((sample) => sample[key]));
  const megabytes = (samples[0].baseline.bytes / 1e6).toFixed(1);
  return [
    ratioRow(`Idle sweep, ${name} fleet (${megabytes} MB)`, {
      ours: median(samples.map(({ ms }) => ms)),
      baseline: median(samples.map(({ baseline }) => baseline.ms)),
      most: 1.5,
    }),
    countRow("- its Slack calls", { ours: most("calls"), most: 0 }),
    countRow("- its rows written", { ours: most("writes"), most: BOOKKEEPING_ROWS }),
    countRow("- its requests", {
      ours: most("requests"),
      most: LISTS + running,
      why: `${LISTS} + ${running} running`,
    }),
  ];
}
