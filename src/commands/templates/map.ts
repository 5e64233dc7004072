import type { Template } from "../../asm/index.ts";
import { componentLabel } from "../../deployments/components.ts";
import type { Kind, PlanContext } from "../../operations/kind.ts";
import { type ById, byId, usedBy } from "../../operations/records/kinds.ts";
import { recordLock } from "../../operations/records/records.ts";
import { componentsOf, fetchStored, TEMPLATE_RECORDS, usageOf } from "./kinds.ts";

const UNDOCUMENTED = "Dell does not say what this call stores. It may tie the template to devices.";

/** It may only be a question, but no source says so. So it is a change, and is sent once. */
export const mapTemplate: Kind<ById> = {
  name: "template-map",
  role: "admin",
  policy: "admin",
  input: byId,
  async plan(context, { id }) {
    const { client } = context;
    const { model } = await fetchStored(context, id);
    const { users, touches } = await usageOf(client, model);
    return {
      title: `Map the template ${model.name} to hardware`,
      subject: model.name,
      sections: [componentsOf(model), usedBy(users)],
      warnings: [UNDOCUMENTED],
      binding: [model.name, model.components],
      locks: [recordLock(TEMPLATE_RECORDS, id)],
      touches,
      async send() {
        const mapped = await client.templates.mapToPhysicalResources(id);
        return { state: "succeeded", results: mappingOf(context, mapped) };
      },
    };
  },
  // Its effect cannot be read back, so a lost reply ends as unknown.
  observe: async () => ({ state: "unseen" }),
};

function mappingOf({ deviceName }: PlanContext, mapped: Template | undefined): string[] {
  if (!mapped?.components.length) return ["The appliance's reply does not say what it chose."];
  return mapped.components.map((component) => {
    const { asmGuid } = component;
    return `${componentLabel(component)} → ${asmGuid ? deviceName(asmGuid) : "no device"}`;
  });
}
