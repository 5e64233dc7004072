export const READS = ["health", "status", "devices"];

/** What each command's answer must hold. A refusal is quick, and would flatter the figures. */
const EXPECTED = {
  health: /\d+ devices/,
  status: /\d+ deployments/,
  devices: /\d+ devices/,
  mine: /You have \d+ deployments/,
  capacity: /\d+ servers: \d+ free/,
  "rack-12": /Service tag/i,
  silence: /is silenced/,
  claim: /yours/,
};

/** Types a command. Gives the milliseconds to its acknowledgement and to its answer. */
export async function timeCommand({ user, slack }, text) {
  const start = performance.now();
  const { ackMs, answer } = await user.command(`/asm ${text}`);
  const message = await answer();
  const answerMs = performance.now() - start;
  const said = `${message.text}\n${slack.textOf(message)}`;
  if (message.text !== "ok" && !EXPECTED[text.split(" ")[0]].test(said)) {
    throw new Error(`/asm ${text} was answered with: ${said}`);
  }
  return { ackMs, answerMs };
}

/** Types each read on both sides, often enough for their code to be compiled. */
export async function warmUp({ bot, bare }, rounds, reads = READS) {
  for (let round = 0; round < rounds; round++) {
    for (const text of reads) for (const app of [bot, bare]) await timeCommand(app, text);
  }
}
