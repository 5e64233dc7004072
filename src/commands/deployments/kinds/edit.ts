import { z } from "zod";
import type { AsmClient, Deployment } from "../../../asm/index.ts";
import { withoutControls } from "../../../asm/masking/controls.ts";
import { isFailure } from "../../../deployments/labels.ts";
import { marked, operationIdIn, resemblesMarker, unmarked } from "../../../deployments/marker.ts";
import { deploymentLock } from "../../../operations/kind.ts";
import { allOf } from "../../../operations/records/evidence.ts";
import { agrees, editOf, type Facts } from "../../../operations/records/facts.ts";
import { instantKind } from "../../../operations/records/instant.ts";
import { Refusal } from "../../../text/refusal.ts";
import { isSameName, nameLock } from "../../deploy/kind/name.ts";
import { fetchIdleTarget } from "./target.ts";

const input = z.object({
  id: z.string(),
  name: z.string().optional(),
  description: z.string().optional(),
});

type Input = z.output<typeof input>;

export const editDeployment = instantKind<Input>({
  name: "deployment-edit",
  role: "operator",
  policy: "admin",
  input,
  async plan(context, changes) {
    const { client } = context;
    const { id, name, description } = changes;
    checkTyped(changes);
    if (name) await checkNameFree(client, name, id);
    // Read last, because the whole document goes back.
    const fetched = await fetchIdleTarget(client, id, { flag: "edit", phrase: "edited" });
    const { model } = fetched;
    checkNotHalfRemoved(model);
    // No baseline: on a deployment, that stands for a run.
    const { sections, binding } = editOf(context, factsOf(model), wantedBy(changes));
    const isRename = name !== undefined && name !== model.name;
    const whole =
      description === undefined ? undefined : marked(description, operationIdIn(model.description));
    return {
      title: isRename ? `Rename ${model.name} to ${name}` : `Edit the description of ${model.name}`,
      subject: model.name,
      sections: [
        ...sections,
        {
          title: "Used by",
          items: ["Its own machines, which keep running under their host names"],
        },
      ],
      binding,
      locks: [deploymentLock(id), ...(name ? [nameLock(name)] : [])],
      deploymentId: id,
      // Under either name: a rename can neither lift protection nor confer it.
      touches: [model.name, ...(name ? [name] : [])],
      write: () => client.deployments.update(fetched, { name, description: whole }),
    };
  },
  // The plan found a difference, so agreement is the edit.
  isDone: async ({ client }, changes) =>
    agrees(factsOf(await client.deployments.read(changes.id)), wantedBy(changes)),
});

function factsOf({ name, description }: Deployment): Facts {
  return { Name: name, Description: unmarked(description) };
}

function wantedBy({ name, description }: Input): Facts {
  return { Name: name, Description: description };
}

/** What is checked must be what is read back, and the client drops control codes as it reads. */
function checkTyped({ name = "", description = "" }: Input): void {
  if ([name, description].some((text) => withoutControls(text) !== text)) {
    throw new Refusal("invalid", "That holds a terminal's control code. Type it as plain text.");
  }
  if (!resemblesMarker(description)) return;
  const cause = "That holds the mark by which I know my own deployments, `(asm-bot op-…)`.";
  throw new Refusal("invalid", `${cause} Leave it out: I keep the one that is there.`);
}

/** Another's id is taken too, since commands accept either. */
async function checkNameFree(client: AsmClient, name: string, ownId: string): Promise<void> {
  const clashes = (each: Deployment): boolean =>
    each.id !== ownId && (isSameName(each.name, name) || isSameName(each.id, name));
  const [taken] = allOf("deployments", await client.deployments.list(), clashes);
  if (!taken) return;
  throw new Refusal(
    "invalid",
    `The deployment ${taken.name} goes by that already. Choose another name.`,
  );
}

/** An edit turns every flag off, and this one keeps a retry from building again what was removed. */
function checkNotHalfRemoved({ name, status, teardown }: Deployment): void {
  if (!teardown || !isFailure(status)) return;
  const cause = `A removal failed in ${name}, and an edit would erase the sign of that.`;
  throw new Refusal("invalid", `${cause} Finish the teardown or the scale-down first.`);
}
