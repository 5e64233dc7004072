import { WhichTeam } from "../../access/teams.ts";
import { teamButtons, withButtons } from "../../chat/changes/offers.ts";
import { requestChange, type Terms } from "../../chat/changes/request-change.ts";
import { onlyOn } from "../../chat/changes/target.ts";
import type { Call } from "../../chat/declare/call.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { asRefusal } from "../../chat/dispatch/explain.ts";
import { findExactly } from "../../chat/lists/find.ts";
import { type Appliance, applianceNamed } from "../../config/appliances.ts";
import { changeOf } from "../../operations/plan.ts";
import { Blocked } from "../../operations/rules/breach.ts";
import type { Services } from "../../operations/services.ts";
import { type Button, type ButtonSpec, button } from "../../slack/blocks.ts";
import type { Message } from "../../slack/message.ts";
import { positiveDuration } from "../../text/duration.ts";
import { Refusal } from "../../text/refusal.ts";
import { CATALOGS } from "../catalogs/index.ts";
import { applicableFields } from "../templates/fields.ts";
import { type Draft, loadDraft, saveDraft } from "./draft.ts";
import { deploy } from "./kind/deploy.ts";

// Each carries a draft's id. The first is never drawn: a submitted form goes on as its click.
export const SEND_FORM: ButtonSpec = { id: "deploy.send", label: "Deploy" };
export const FILL_IN: ButtonSpec = { id: "deploy.fill-in", label: "Fill in", style: "primary" };
const WAIT: ButtonSpec = { id: "deploy.wait", label: "Wait in the queue", style: "primary" };
/** Carries the team's name too, after a space. */
const FOR_TEAM: ButtonSpec = { id: "deploy.team", label: "Team" };

/** Requests the deploy. A value that no longer applies is left out. */
export async function sendDraft(services: Services, call: Call, draft: Draft): Promise<Message[]> {
  const { template, name = "", ttl, reason, when, override, waits, team } = draft;
  if (!template) throw new Refusal("usage", "Pick a template first.");
  const applicable = new Set(applicableFields(template.fields, draft.values).map(({ key }) => key));

  const values = Object.entries(draft.values).filter(([key]) => applicable.has(key));
  const secrets = Object.entries(draft.secrets).filter(([key]) => applicable.has(key));
  const appliance = applianceNamed(services.appliances, template.appliance);
  const input = {
    templateId: template.id,
    name: name.trim(),
    values: Object.fromEntries(values),
    ttl: ttl ? positiveDuration.parse(ttl) : undefined,
    catalogId: await catalogIdOf(services, call, appliance, draft),
  };
  const change = changeOf(deploy, appliance, input, Object.fromEntries(secrets));
  const origin = { ...call.origin, channel: draft.channel };
  const terms: Terms = { reason, when, override, waits, team };
  try {
    return await requestChange(services, { ...call, origin, dryRun: draft.dryRun }, change, {
      ...terms,
      alongside: (tx) => tx.notes.remove(draft.id),
    });
  } catch (error) {
    const offers = offersAfter(error, draft.id);
    if (!(error instanceof Refusal) || offers.length === 0) throw error;
    await saveDraft(services.store, draft);
    throw withButtons(error, offers);
  }
}

export async function catalogIdOf(
  services: Services,
  call: Call,
  appliance: Appliance,
  { catalog }: Draft,
): Promise<string | undefined> {
  if (catalog === undefined) return undefined;
  return (await findExactly(services, onlyOn(call, appliance), CATALOGS, catalog)).item.id;
}

/** The ways on that take one click. */
function offersAfter(error: unknown, id: string): Button[] {
  if (error instanceof Blocked && error.mayWait) return [button(WAIT, id)];
  return error instanceof WhichTeam ? teamButtons(error, FOR_TEAM, id) : [];
}

function sendButton(spec: ButtonSpec, amend: (team?: string) => Partial<Draft>): ButtonHandler {
  return {
    button: spec,
    role: deploy.role,
    changes: true,
    async run(services, call, value) {
      const [id = "", team] = value.split(" ");
      const draft = { ...(await loadDraft(services.store, id, call.user)), ...amend(team) };
      try {
        const answers = await sendDraft(services, call, draft);
        if (draft.dryRun) await services.store.notes.remove(id);
        return answers;
      } catch (error) {
        const refusal = asRefusal(error);
        if (!refusal || spec !== SEND_FORM) throw error;
        // All that was typed is still in the draft.
        throw withButtons(refusal, [button({ ...FILL_IN, label: "Back to the form" }, id)]);
      }
    },
  };
}

export const sendButtons = [
  sendButton(SEND_FORM, () => ({})),
  sendButton(WAIT, () => ({ waits: true })),
  sendButton(FOR_TEAM, (team) => ({ team })),
];
