export const READS = ["health", "status", "devices"];

/** Types a command. Gives the milliseconds to its acknowledgement and to its answer. */
export async function timeCommand({ user, slack }, text) {
  const start = performance.now();
  const { ackMs, answer } = await user.command(`/asm ${text}`);
  const message = await answer();
  const answerMs = performance.now() - start;
  // A refusal is quick, and would flatter the figures.
  if (!/^ok$|^Fleet health$|^\d+ (devices|deployments)$|is silenced/.test(message.text)) {
    throw new Error(`/asm ${text} was answered with: ${slack.textOf(message)}`);
  }
  return { ackMs, answerMs };
}

/** Types each read on both sides, often enough for their code to be compiled. */
export async function warmUp({ bot, bare }, rounds) {
  for (let round = 0; round < rounds; round++) {
    for (const text of READS) for (const app of [bot, bare]) await timeCommand(app, text);
  }
}
