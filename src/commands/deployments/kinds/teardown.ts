import { z } from "zod";
import type { Component, Deployment } from "../../../asm/index.ts";
import { describeComponent, isMachine } from "../../../deployments/components.ts";
import {
  doubtObstacle,
  hostWarnings,
  losingHosts,
  type Neighbours,
  sharingObstacle,
} from "../../../deployments/sharing.ts";
import type { Kind } from "../../../operations/kind.ts";
import { observeRemoval } from "./observe-run.ts";
import { basicsOf, fetchWithSharing, requireFeature } from "./target.ts";

export const KEEPABLE = ["storage", "cluster"] as const;

const OR_KEEP = `Or add \`--keep ${KEEPABLE.join(",")}\` to tear down the rest.`;

const input = z.object({ id: z.string(), keep: z.array(z.enum(KEEPABLE)) });

export const teardown: Kind<z.output<typeof input>> = {
  name: "teardown",
  role: "operator",
  policy: "teardown",
  input,
  async plan({ client, deviceName }, { id, keep }) {
    requireFeature(client, "teardown");
    const { fetched, sharing, doubts } = await fetchWithSharing(client, id, {
      flag: "delete",
      phrase: "torn down",
    });
    const { model } = fetched;

    const isAskedFor = ({ type }: Component): boolean =>
      keep.some((each) => each === (type === "scaleio" ? "cluster" : type));
    // What a damaged record merely may use is spared. What it points at needs a person's word.
    const blind = doubts.filter(({ isBlind }) => isBlind);
    const pointed = doubts.filter(({ isBlind }) => !isBlind);
    const isInDoubt = ({ id }: Component): boolean =>
      blind.some(({ components }) => components.includes(id));
    const kept = model.components.filter(
      (each) => !isMachine(each) && (isAskedFor(each) || sharing[each.id] || isInDoubt(each)),
    );
    const doomed = model.components.filter((each) => !kept.includes(each));
    const spared = kept.filter((each) => !isAskedFor(each));
    const undecided = doubtObstacle(pointed, spared);
    const describe = (component: Component): string =>
      describeComponent(model, component, deviceName) + sharingNote({ sharing, doubts }, component);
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
        doomed.some(({ type }) => type === "server")
          ? "The servers are wiped, and their data is lost for good."
          : "The data on what is destroyed is lost for good.",
        ...hostWarnings(neighbours),
        ...blind.flatMap((doubt) => doubtObstacle([doubt], spared) ?? []),
      ],
      touches: [model.name, ...neighbours],
      obstacle:
        sharingObstacle({ sharing, doubts }, doomed) ?? (undecided && `${undecided} ${OR_KEEP}`),
      async send() {
        await client.deployments.teardown(fetched, { keep: keptIds });
        return { state: "running" };
      },
    };
  },
  observe: observeRemoval,
};

function sharingNote({ sharing, doubts }: Neighbours, { id }: Component): string {
  const users = sharing[id];
  const isUnsure = doubts.some(({ components }) => components.includes(id));
  return users ? ` (${isUnsure ? "perhaps " : ""}also used by ${users.join(", ")})` : "";
}

/** VMs that the deployment lists but no component stands for. They go too. */
function strayVms({ vms, components }: Deployment): string[] {
  const known = new Set(components.map(({ puppetCertName }) => puppetCertName).filter(Boolean));
  return vms
    .filter(({ certificateName }) => !known.has(certificateName))
    .map(({ name }) => `VM "${name}"`);
}
