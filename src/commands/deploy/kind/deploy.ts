import { z } from "zod";
import { unlessMissing } from "../../../asm/error.ts";
import type { AsmClient, Deployment, Fetched, Template } from "../../../asm/index.ts";
import type { Config } from "../../../config/schema.ts";
import { componentLabel } from "../../../deployments/components.ts";
import { descriptionFor, operationIdIn } from "../../../deployments/marker.ts";
import { deploymentLock, type Kind, type Receipt } from "../../../operations/kind.ts";
import { protectionOf } from "../../../operations/policy.ts";
import { everyRow } from "../../../operations/records/evidence.ts";
import { requireSound } from "../../../operations/records/unreadable.ts";
import type { Operation } from "../../../store/operation-record.ts";
import { formatDuration } from "../../../text/duration.ts";
import { Refusal } from "../../../text/refusal.ts";
import { quoted } from "../../../text/words.ts";
import { observeRun } from "../../deployments/kinds/observe-run.ts";
import { firmwareNote } from "../../deployments/kinds/target.ts";
import { fieldsOf } from "../../templates/fields.ts";
import { fill } from "../../templates/fill.ts";
import { chosenCatalog } from "./catalog.ts";
import { checkHandPicked } from "./hand-picked.ts";
import { isSameName, nameLock } from "./name.ts";
import { checkReadiness, healthWarnings } from "./readiness.ts";

const input = z.object({
  templateId: z.string(),
  name: z.string(),
  /** By field key, as are the operation's secrets. */
  values: z.record(z.string(), z.string()),
  ttl: z.number().optional(),
  catalogId: z.string().optional(),
});

export const deploy: Kind<z.output<typeof input>> = {
  name: "deploy",
  role: "operator",
  policy: "deploy",
  input,
  makesOwnCard: true,
  async plan(context, { templateId, name, values, ttl: asked, catalogId }) {
    const { client, operationId, secrets, config } = context;
    // No lease at all would be the longest of leases.
    const ttl = asked ?? config.leases.default ?? config.leases.max;
    const [template] = await Promise.all([
      fetchPublished(client, templateId),
      checkNameFree(client, name),
    ]);
    const { model } = template;
    const catalog = catalogId ? [(await chosenCatalog(client, catalogId)).name] : [];
    const filling = fill(model, values, secrets);
    const request = {
      template,
      name,
      description: descriptionFor(operationId),
      values: filling.values,
      firmwareRepositoryId: catalogId,
    };
    const servers = model.components.filter(({ type }) => type === "server").length;
    const { section, obstacle, shortage, takes } = await checkReadiness(
      context,
      request,
      values,
      servers,
    );
    const picked = await checkHandPicked(client, model, values);
    const flashing = firmwareNote(
      client.product.deployUpdatesFirmware || catalogId !== undefined,
      "the servers that it takes",
    );
    const unwell = await healthWarnings(context, picked.takes.length > 0 ? picked.takes : takes);
    const components = model.components.map(componentLabel);
    const lease =
      ttl === undefined ? [] : [`${formatDuration(ttl)}; you are reminded before it ends`];
    return {
      ...flashing,
      warnings: [...protectionWarning(config, name), ...unwell, ...(flashing.warnings ?? [])],
      title: `Deploy ${name}`,
      subject: name,
      sections: [
        { title: `From the template ${model.name}`, items: components },
        { title: "Values given", items: filling.lines },
        { title: "Firmware catalog", items: catalog },
        { title: "Lease", items: lease },
        ...picked.sections,
        section,
      ],
      binding: [
        model.name,
        components,
        fieldsOf(model).map(({ key, parameter }) => [key, parameter.value]),
        ...catalog,
      ],
      locks: [nameLock(name), ...picked.locks],
      touches: picked.touches,
      obstacle: picked.obstacle ?? obstacle,
      shortage,
      claim: { total: servers, added: servers, isForRequester: true },
      lease: ttl,
      async send() {
        const created = await client.deployments.create(request);
        return { state: "running", ...(created && holding(created)) };
      },
    };
  },
  async observe(context, { name }) {
    const { client, operation } = context;
    const id = operation.deploymentId ?? (await findOwn(client, operation, name));
    if (id === undefined) return { state: "unseen" };
    return { ...(await observeRun(context, { id })), ...holding({ id }) };
  },
};

export async function fetchPublished(client: AsmClient, id: string): Promise<Fetched<Template>> {
  const template = await client.templates.get(id).catch(unlessMissing);
  if (!template)
    throw new Refusal("not-found", "That template no longer exists. See `/asm templates`.");
  requireSound(template.model);
  const { draft, name } = template.model;
  if (!draft) return template;
  const next = `An admin can publish it: \`/asm template publish ${quoted(name)}\`.`;
  throw new Refusal("invalid", `${name} is a draft, so it cannot be deployed. ${next}`);
}

function protectionWarning(config: Config, name: string): string[] {
  const pattern = protectionOf(config, name);
  if (pattern === undefined) return [];
  return [
    `The name ${name} is protected by the pattern \`${pattern}\`, so Slack cannot tear it down or ` +
      "change it, even when a lease ends. Only the appliance's own web pages can.",
  ];
}

async function checkNameFree(client: AsmClient, name: string): Promise<void> {
  const all = everyRow(await client.deployments.list());
  const taken = all.find((each) => isSameName(each.name, name));
  if (!taken) return;
  throw new Refusal(
    "invalid",
    `A deployment named ${taken.name} exists already. Choose another name.`,
  );
}

/** Only the marker makes it ours: someone else may have used the name. */
async function findOwn(
  client: AsmClient,
  operation: Operation,
  name: string,
): Promise<string | undefined> {
  const isOurs = ({ description }: Deployment): boolean =>
    operationIdIn(description) === operation.id;
  const { items } = await client.deployments.list();
  const row = items.find(isOurs) ?? items.find((each) => isSameName(each.name, name));
  const whole = row && (row.description ? row : await client.deployments.read(row.id));
  return whole && isOurs(whole) ? whole.id : undefined;
}

function holding({ id }: { id: string }): Pick<Receipt, "deploymentId" | "locks"> {
  return { deploymentId: id, locks: [deploymentLock(id)] };
}
