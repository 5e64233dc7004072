import { z } from "zod";
import type { Component, Deployment } from "../../asm/index.ts";
import type { Kind } from "../kind.ts";
import { describeComponent, isMachine } from "./components.ts";
import { observeRemoval } from "./observe-run.ts";
import { hostWarnings, losingHosts, type Sharing, sharingObstacle } from "./sharing.ts";
import { basicsOf, fetchWithSharing, requireFeature } from "./target.ts";

export const KEEPABLE = ["storage", "cluster"] as const;

const input = z.object({ id: z.string(), keep: z.array(z.enum(KEEPABLE)) });

export const teardown: Kind<z.output<typeof input>> = {
  name: "teardown",
  role: "operator",
  policy: "teardown",
  input,
  async plan({ client }, { id, keep }) {
    requireFeature(client, "teardown");
    const { fetched, sharing } = await fetchWithSharing(client, id, {
      flag: "delete",
      phrase: "torn down",
    });
    const { model } = fetched;

    const isAskedFor = ({ type }: Component): boolean =>
      keep.some((each) => each === (type === "scaleio" ? "cluster" : type));
    const kept = model.components.filter(
      (each) => !isMachine(each) && (isAskedFor(each) || sharing[each.id]),
    );
    const doomed = model.components.filter((each) => !kept.includes(each));
    const describe = (component: Component): string => describeShared(model, sharing, component);
    const keptIds = kept.map((each) => each.id).sort();
    const neighbours = losingHosts(model, sharing, doomed);
    return {
      ...basicsOf(model, [sharing, keptIds]),
      title: `Tear down ${model.name}`,
      sections: [
        { title: "Will be destroyed", items: [...doomed.map(describe), ...strayVms(model)] },
        { title: "Will be kept", items: kept.map(describe) },
      ],
      warnings: [
        "The servers are wiped, and their data is lost for good.",
        ...hostWarnings(neighbours),
      ],
      touches: [model.name, ...neighbours],
      obstacle: sharingObstacle(sharing, doomed),
      async send() {
        await client.deployments.teardown(fetched, { keep: keptIds });
        return { state: "running" };
      },
    };
  },
  observe: observeRemoval,
};

function describeShared(deployment: Deployment, sharing: Sharing, component: Component): string {
  const users = sharing[component.id];
  const note = users ? ` (also used by ${users.join(", ")})` : "";
  return describeComponent(deployment, component) + note;
}

/** VMs that the deployment lists but no component stands for. They go too. */
function strayVms({ vms, components }: Deployment): string[] {
  const known = new Set(components.map(({ puppetCertName }) => puppetCertName).filter(Boolean));
  return vms
    .filter(({ certificateName }) => !known.has(certificateName))
    .map(({ name }) => `VM "${name}"`);
}
