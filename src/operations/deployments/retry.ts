import { z } from "zod";
import { Refusal } from "../../refusal.ts";
import type { Kind } from "../kind.ts";
import { describeComponent, devicesOf } from "./components.ts";
import { firmwareNote } from "./firmware-note.ts";
import { observeRun } from "./observe-run.ts";
import { basicsOf, fetchIdleTarget } from "./target.ts";

const input = z.object({ id: z.string() });

export const retry: Kind<z.output<typeof input>> = {
  name: "retry",
  role: "operator",
  policy: "retry",
  input,
  async plan({ client }, { id }) {
    const fetched = await fetchIdleTarget(client, id, { flag: "retry", phrase: "retried" });
    const { model } = fetched;
    if (model.status === "complete") {
      throw new Refusal("invalid", `${model.name} is complete, so there is nothing to retry.`);
    }
    const unfinished = model.components.filter((component) =>
      devicesOf(model, component).some(({ status }) => status && status !== "complete"),
    );
    const again = unfinished.length > 0 ? unfinished : model.components;
    return {
      ...basicsOf(model, again.map((each) => each.id).sort()),
      ...firmwareNote(model.updatesFirmware, "its servers"),
      title: `Retry ${model.name}`,
      sections: [
        { title: "Not finished", items: again.map((each) => describeComponent(model, each)) },
      ],
      touches: [model.name],
      async send() {
        await client.deployments.retry(fetched);
        return { state: "running" };
      },
    };
  },
  observe: observeRun,
};
