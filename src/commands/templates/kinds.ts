import { z } from "zod";
import type { AsmClient, Fetched, Template } from "../../asm/index.ts";
import { componentLabel } from "../../deployments/components.ts";
import type { ObserveContext, PlanContext } from "../../operations/kind.ts";
import { everyRow, existing, requireWhole } from "../../operations/records/evidence.ts";
import { factLines } from "../../operations/records/facts.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { type ById, byId, deleteKind, type Usage } from "../../operations/records/kinds.ts";
import { claimName, type Records, recordLock } from "../../operations/records/records.ts";
import type { PlanSection } from "../../store/operation-record.ts";
import { digest } from "../../text/ids.ts";
import { Refusal } from "../../text/refusal.ts";

export const TEMPLATE_RECORDS: Records<Template> = {
  noun: "template",
  on: (client) => client.templates,
  facts: ({ name, description, components }) => ({
    Name: name,
    Description: description,
    Components: components?.map((component) => component.name).join(", "),
  }),
};

export const naming = z.object({ name: z.string(), description: z.string().optional() });

type Naming = z.output<typeof naming>;

export function fetchStored(
  { client }: Pick<PlanContext, "client">,
  id: string,
): Promise<Fetched<Template>> {
  return existing("template", client.templates.getStored(id));
}

export function componentsOf({ components }: Template): PlanSection {
  const items = components.map(componentLabel);
  return { title: "Components", items };
}

/** The plan found the name free. */
export async function isListed({ client }: ObserveContext, { name }: Naming): Promise<boolean> {
  return (await client.templates.list()).items.some((each) => each.name === name);
}

export function draftNote(name: string): string[] {
  return [`${name} is a draft. \`/asm template publish\` lets operators deploy it.`];
}

export const publishTemplate = instantKind({
  name: "template-publish",
  policy: "admin",
  input: byId,
  async plan(context, { id }) {
    const fetched = await fetchStored(context, id);
    const { name, draft, components } = fetched.model;
    if (!draft) {
      throw new Refusal("invalid", `${name} is published already, so it can be deployed.`);
    }
    return {
      title: `Publish the template ${name}`,
      subject: name,
      sections: [componentsOf(fetched.model)],
      binding: [name, components],
      locks: [recordLock(TEMPLATE_RECORDS, id)],
      touches: [],
      write: () => context.client.templates.publish(fetched),
    };
  },
  isDone: async ({ client }, { id }) => !(await client.templates.getStored(id)).model.draft,
});

export const copyTemplate = instantKind<Naming & ById>({
  name: "template-copy",
  policy: "admin",
  input: naming.extend(byId.shape),
  async plan(context, { id, ...copy }) {
    const fetched = await fetchStored(context, id);
    const { name, components } = fetched.model;
    return {
      title: `Copy the template ${name} as ${copy.name}`,
      subject: copy.name,
      sections: [componentsOf(fetched.model)],
      binding: [name, components],
      locks: [await claimName(TEMPLATE_RECORDS, context.client, copy.name)],
      touches: [],
      write: () => context.client.templates.copy(fetched, copy),
      results: draftNote(copy.name),
    };
  },
  isDone: isListed,
});

/** The file can hold passwords, so it is never stored: each plan fetches it from Slack. */
export const importTemplate = instantKind<Naming & { fileUrl: string }>({
  name: "template-import",
  policy: "admin",
  input: naming.extend({ fileUrl: z.string() }),
  async plan({ client, download, secrets: { password } }, { fileUrl, ...details }) {
    const content = await download(fileUrl);
    const File = `${Math.ceil(Buffer.byteLength(content) / 1024)} KB`;
    const items = factLines({ ...TEMPLATE_RECORDS.facts(details), File });
    return {
      title: `Import the template ${details.name}`,
      subject: details.name,
      sections: [{ title: "The new template", items }],
      binding: digest(content),
      locks: [await claimName(TEMPLATE_RECORDS, client, details.name)],
      touches: [],
      write: () => client.templates.import({ ...details, content, encryptionPassword: password }),
      results: draftNote(details.name),
    };
  },
  isDone: isListed,
});

export const deleteTemplate = deleteKind(TEMPLATE_RECORDS, usageOf);

export async function usageOf(client: AsmClient, { id, name }: Template): Promise<Usage> {
  const listing = await client.deployments.list();
  requireWhole("deployments", listing, `tell what was made from ${name}`);
  const users = everyRow(listing)
    .filter(({ templateId, templateName }) =>
      templateId ? templateId === id : templateName === name,
    )
    .map((deployment) => `The deployment ${deployment.name}, which keeps its own copy`);
  return { users, touches: [] };
}
