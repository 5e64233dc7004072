import { z } from "zod";
import { commandName } from "../config/values.ts";
import { CROWDED_LAB, moveNeighbourIn } from "../demo/crowded-lab.ts";
import { openPlayground } from "../demo/playground.ts";
import { type Stage, setStage } from "../demo/stage.ts";
import { playTour } from "../demo/tour.ts";
import { SECOND } from "../text/duration.ts";
import { SetupError } from "../text/refusal.ts";
import { stopSignal } from "./stop-signal.ts";

const optionsSchema = z.object({
  tour: z.boolean().default(false),
  port: z.string().default("0"),
  command: commandName.optional(),
});

/** Runs the real bot between the stand-ins, for a tour in the terminal or behind the playground. */
export async function demo(options: unknown): Promise<void> {
  const { data, error } = optionsSchema.safeParse(options);
  if (!data) throw new SetupError(`--command ${error.issues[0]?.message}`);
  const { tour, port, command } = data;
  process.stdout.write("This is the real bot, between stand-ins for Slack and for an appliance.\n");
  const stage = await (tour
    ? setStage(5 * SECOND, command)
    : setStage(12 * SECOND, command, CROWDED_LAB));
  try {
    await (tour ? playTour(stage) : host(stage, port));
  } finally {
    await stage.close();
  }
}

async function host(stage: Stage, port: string): Promise<void> {
  await moveNeighbourIn(stage);
  const playground = await openPlayground(stage, Number(port)).catch(() => {
    throw new SetupError(
      `The playground cannot listen on port ${port}. Give --port a free one, or leave it out.`,
    );
  });
  const stopped = stopSignal();
  process.stdout.write(
    `\nOpen ${playground.url} in a browser. Ctrl-C ends it, and nothing is kept.\n`,
  );
  await stopped;
  await playground.close();
}
