import { expect } from "vitest";
import { DEPLOYMENTS } from "./company.ts";
import { requested } from "./steps.ts";
import { startWorld } from "./world.ts";

export const NAMED_PASSWORD = "named-horse-battery";
export const TYPED_PASSWORD = "typed-horse-battery";

/** The wire format of the long walks. `.ci/run` takes them again in the other. */
export const FORMATS = [process.env.TEST_FORMAT ?? "xml"];

/** A world, with the steps that an admin repeats. `lab` holds the options of its one appliance. */
export async function startConsole({ format, lab, config, ...options } = {}) {
  const world = await startWorld({
    appliances: { lab: { ...lab, config: { format } } },
    config: { secrets: { idrac: NAMED_PASSWORD }, ...config },
    ...options,
  });
  const ask = async (command, person = world.admin) => (await person.run(command)).text;
  const writes = () => Object.values(world.labs).flatMap((each) => each.writes());

  /** A dry run that must change nothing, and then the change itself, which must be one write. */
  async function change(command) {
    const before = writes().length;
    const plan = await ask(`${command} --dry-run`);
    expect(plan).toContain("It needs no approval.");
    expect(writes()).toHaveLength(before);
    const answer = await ask(command);
    expect(writes(), answer).toHaveLength(before + 1);
    expect(answer).toContain(answer.startsWith("✅") ? "See its card" : "Follow its card");
    return { plan, answer };
  }

  /** The same for a change that must wait for one approval. Gives its card. */
  async function approved(command) {
    const before = writes().length;
    const plan = await ask(`${command} --dry-run`);
    expect(plan).toContain("It needs 1 approval");
    const card = await requested(world, command, world.admin);
    expect(writes()).toHaveLength(before);
    await world.approver.click(card, "Approve");
    expect(writes(), world.text(card)).toHaveLength(before + 1);
    return { plan, card };
  }

  /** Runs commands that must be refused with these words, and send nothing. */
  async function refused(cases) {
    const before = writes().length;
    for (const [command, words] of Object.entries(cases)) {
      expect(await ask(command), command).toContain(words);
    }
    expect(writes()).toHaveLength(before);
    expect(await world.bot.services.store.operations.open()).toEqual([]);
  }

  const thread = (words) => world.replies(world.find(DEPLOYMENTS, words)).join("\n");
  return { world, lab: world.appliance, ask, change, approved, refused, thread };
}
