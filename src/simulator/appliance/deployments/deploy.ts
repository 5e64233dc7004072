import { child, type Doc, flag, text } from "../document.ts";
import { bodyOf, type Call } from "../http/route.ts";
import { isPowerFlex } from "../products.ts";
import { invalid } from "../refusal.ts";
import { requireFreeName } from "../require-free-name.ts";
import type { State } from "../state.ts";
import { checkValues } from "../templates/check-values.ts";
import { componentsOf } from "../templates/components.ts";
import { requireWhole } from "../wire/require-whole.ts";
import { countServers, place, takeServers } from "./placement.ts";
import { addDeployment, deployedComponents } from "./record.ts";
import { provision } from "./run.ts";

/** Refuses what a deploy would refuse and changes nothing. Returns the servers it would take. */
export function checkDeploy(call: Call): Doc[] {
  const { state } = call;
  const body = bodyOf(call, "Deployment");
  const template = child(body, "serviceTemplate");
  requireFreeName(state.deployments, "deploymentName", body);
  const count = text(body, "numberOfDeployments");
  if (count !== "1" && !(count === "" && isPowerFlex(state.product))) {
    throw invalid("BAD_COUNT", "numberOfDeployments must be given, and must be 1.");
  }
  if (Number.isNaN(startOf(state, body))) throw invalid("BAD_DATE", "scheduleDate is not a date.");
  const stored = state.templates.get(text(template, "id"));
  if (!stored) throw invalid("NO_TEMPLATE", "serviceTemplate must hold a whole, known template.");
  if (flag(stored, "draft")) throw invalid("DRAFT_TEMPLATE", "The template is not published.");
  requireWhole(stored, template, call.format);
  if (isPowerFlex(state.product) || text(body, "firmwareRepositoryId") !== "") {
    requireFirmwareChoice(state, body);
  }
  if (!state.isReplay) checkValues(template);
  return takeServers(state, countServers(componentsOf(template)));
}

export function deploy(call: Call, owner: string): Doc {
  const { state } = call;
  const servers = checkDeploy(call);
  const body = bodyOf(call);
  const deployment = addDeployment(state, {
    name: text(body, "deploymentName"),
    description: text(body, "deploymentDescription"),
    owner,
    template: child(body, "serviceTemplate"),
    time: state.now(),
  });
  deployment.updateServerFirmware = flag(body, "updateServerFirmware");
  deployment.firmwareRepositoryId = body.firmwareRepositoryId ?? null;
  deployment.scheduleDate = body.scheduleDate ?? null;
  const components = deployedComponents(deployment);
  place(state, deployment, components, servers);
  provision(state, deployment, components, startOf(state, body));
  return deployment;
}

function startOf(state: State, body: Doc): number {
  const date = text(body, "scheduleDate");
  return date === "" ? state.now() : Math.max(state.now(), Date.parse(date));
}

function requireFirmwareChoice(state: State, body: Doc): void {
  const hasCatalog =
    flag(body, "useDefaultCatalog") ||
    state.firmwareRepositories.get(text(body, "firmwareRepositoryId"))?.downloadStatus ===
      "available" ||
    (state.isReplay && text(body, "firmwareRepositoryId") !== "");
  if (flag(body, "updateServerFirmware") && hasCatalog) return;
  throw invalid(
    "NO_FIRMWARE_CHOICE",
    "updateServerFirmware must be true, with an available firmwareRepositoryId or useDefaultCatalog.",
  );
}
