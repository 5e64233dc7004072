import { z } from "zod";
import type { Deployment } from "../../../asm/index.ts";
import { tearDownButton } from "../../../deployments/buttons.ts";
import { describeComponent, devicesOf, isMachine } from "../../../deployments/components.ts";
import { isFailure, wasBuilding } from "../../../deployments/labels.ts";
import { sharersOf, sharingObstacle } from "../../../deployments/sharing.ts";
import type { Kind } from "../../../operations/kind.ts";
import { actions, section } from "../../../slack/blocks.ts";
import { message } from "../../../slack/message.ts";
import { md } from "../../../slack/mrkdwn.ts";
import { deploymentKey, type Tracked } from "../../../store/deployment-record.ts";
import { Refusal } from "../../../text/refusal.ts";
import { humanize } from "../../../text/words.ts";
import { observeRun } from "./observe-run.ts";
import { basicsOf, fetchWithSharing, firmwareNote } from "./target.ts";

const input = z.object({ id: z.string() });

export const retry: Kind<z.output<typeof input>> = {
  name: "retry",
  role: "operator",
  policy: "retry",
  input,

  async plan({ appliance, client, deviceName, store }, { id }) {
    const { fetched, sharing, doubts } = await fetchWithSharing(client, id, {
      flag: "retry",
      phrase: "retried",
    });
    const { model } = fetched;
    checkFailedToDeploy(model, await store.deployments.get(deploymentKey(appliance.name, id)));
    const unfinished = model.components.filter((component) =>
      devicesOf(model, component).some(({ status }) => status && status !== "complete"),
    );
    const again = unfinished.length > 0 ? unfinished : model.components;
    // The whole document is sent, so nothing keeps the appliance off a machine that had finished.
    const neighbours = sharersOf(sharing, [...again, ...model.components.filter(isMachine)]);
    return {
      ...basicsOf(model, again.map((each) => each.id).sort()),
      ...firmwareNote(model.updatesFirmware, "its servers"),
      title: `Retry ${model.name}`,
      sections: [
        {
          title: "Will be retried",
          items: again.map((each) => describeComponent(model, each, deviceName)),
        },
        { title: "Shares hardware with", items: neighbours },
      ],
      touches: [model.name, ...neighbours],
      obstacle: sharingObstacle({ sharing, doubts }, again.filter(isMachine)),
      async send() {
        await client.deployments.retry(fetched);
        return { state: "running" };
      },
    };
  },

  observe: observeRun,
};

/** A retry needs no approval by default, so it must never rebuild what works or was meant to go. */
export function checkFailedToDeploy(
  { name, status, teardown }: Deployment,
  tracked: Tracked | undefined,
): void {
  if (!isFailure(status)) {
    const state = status === "complete" ? status : `in ${humanize(status)}`;
    throw new Refusal("invalid", `${name} is ${state}, so there is nothing to retry.`);
  }
  if (!teardown && (!tracked || wasBuilding(tracked))) return;
  const kind = tracked?.run.kind;
  if (kind === "firmware-update") {
    const next = "`/asm firmware update` can run that again.";
    throw new Refusal("invalid", `What failed in ${name} was a firmware update. ${next}`);
  }
  const isWhole = kind !== "scale-down";
  const cause = `What failed in ${name} was a ${isWhole ? "teardown" : kind}, and a retry would build again what that removed.`;
  const next = isWhole ? "Request the teardown again." : "`/asm scale --remove` can finish it.";
  const text = `${cause} ${next}`;
  const offer = actions([isWhole && tracked && tearDownButton(tracked)]);
  throw new Refusal("invalid", text, { answer: message(text, [section(md`⚠️ ${text}`), offer]) });
}
