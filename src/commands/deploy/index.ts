import { z } from "zod";
import { readTerms, TERMS } from "../../chat/changes/define-change.ts";
import { TEAM } from "../../chat/changes/offers.ts";
import {
  option,
  optionalText,
  phrase,
  positional,
  repeated,
  toggle,
} from "../../chat/declare/arguments.ts";
import type { Answer, Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler, Feature } from "../../chat/declare/feature.ts";
import { showModal } from "../../chat/dispatch/show-modal.ts";
import { findExactly } from "../../chat/lists/find.ts";
import type { Needs } from "../../operations/services.ts";
import type { ButtonSpec } from "../../slack/blocks.ts";
import { durationText } from "../../text/duration.ts";
import { Refusal } from "../../text/refusal.ts";
import { TEMPLATES } from "../templates/reads.ts";
import { applyAssignments, assignment } from "./assignments.ts";
import { type Draft, loadDraft, missingIn, saveDraft } from "./draft.ts";
import { deployForm } from "./form/handler.ts";
import { deployView } from "./form/view.ts";
import { deploy, fetchPublished } from "./kind/deploy.ts";
import { deploymentName } from "./kind/name.ts";
import { fillInOffer } from "./offer.ts";
import { openPicker } from "./picker.ts";
import { catalogIdOf, FILL_IN, sendButtons, sendDraft } from "./send.ts";
import { checkFillable, newDraft, withTemplate } from "./start.ts";

/** Opens the form from anywhere. Its value is not read. */
export const NEW_DEPLOY: ButtonSpec = { id: "deploy.new", label: "Deploy", style: "primary" };

const deployCommand = defineCommand({
  name: "deploy",
  group: "Deployments",
  summary: "Deploys a template; alone, it opens a form",
  role: deploy.role,
  changes: true,
  kinds: [deploy],
  args: {
    template: positional("TEMPLATE", "Its name or id", optionalText),
    name: option("N", "The deployment's name. Left out, one is made up", deploymentName.optional()),
    set: repeated(
      "KEY=VALUE",
      "Gives a parameter its value; a password as secret:NAME",
      z.array(assignment).default([]),
    ),
    ttl: phrase("7d", "A lease: at its end the bot requests a teardown", durationText.optional()),
    wait: toggle("Joins the queue if its servers cannot be had now"),
    team: TEAM,
    catalog: phrase("NAME", "Flashes its servers from this firmware catalog", optionalText),
    ...TERMS,
  },
  examples: [
    "deploy",
    "deploy TwoServers",
    'deploy TwoServers --name web1 --set "Server (2).os_host_name=web2" --ttl 7d',
    "deploy TwoServers --wait",
    "deploy TwoServers --catalog Lab catalog 2.9",
    "deploy TwoServers --at tomorrow 9am --dry-run",
  ],
  async run(services, call, args) {
    const { template: typed, name, set, ttl, wait, team, catalog } = args;
    const terms = await readTerms(services, call, args);
    const blank = newDraft(call, { ...terms, name, ttl, team, catalog, waits: wait || undefined });
    if (typed === undefined && set.length > 0) {
      throw new Refusal("usage", "`--set` needs a template to apply to. Name one first.");
    }
    if (typed === undefined) return openPicker(services, call, blank);

    const { appliance, item } = await findExactly(services, call, TEMPLATES, typed);
    const { model } = await fetchPublished(appliance.client, item.id);
    const started = await withTemplate(services, blank, appliance, model);
    const fields = started.template?.fields ?? [];
    const draft = { ...started, ...applyAssignments(fields, set, services.vault) };
    if (missingIn(draft).length === 0) {
      return sendDraft(services, call, draft);
    }
    checkFillable(services, draft);
    // A slip in its name is told now, and not after the form has been filled in.
    await catalogIdOf(services, call, appliance, draft);
    await saveDraft(services.store, draft);
    return openForm(services, call, draft);
  },
});

async function openForm(
  services: Needs<"appliances" | "config" | "surfaces" | "vault">,
  { origin }: Call,
  draft: Draft,
): Promise<Answer> {
  return (await showModal(services, origin, deployView(services, draft)))
    ? undefined
    : fillInOffer(draft);
}

const fillIn: ButtonHandler = {
  button: FILL_IN,
  role: deploy.role,
  async run(services, call, id) {
    const draft = { ...(await loadDraft(services.store, id, call.user)), pages: [0] };
    await saveDraft(services.store, draft);
    return openForm(services, call, draft);
  },
};

const newDeploy: ButtonHandler = {
  button: NEW_DEPLOY,
  role: deploy.role,
  run: (services, call) => openPicker(services, call, newDraft(call)),
};

export const deploying: Feature = {
  commands: [deployCommand],
  buttons: [fillIn, newDeploy, ...sendButtons],
  forms: [deployForm],
};
