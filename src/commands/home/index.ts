import type { Services } from "../../operations/services.ts";
import { actions, button, header, section } from "../../slack/blocks.ts";
import { type HomeView, homeView } from "../../slack/views.ts";
import { standingPanel } from "../capacity/standing.ts";
import { NEW_DEPLOY } from "../deploy/index.ts";
import { fleetBlocks } from "../health/fleet.ts";
import { approvalsPanel } from "./approvals.ts";
import { deploymentsPanel } from "./deployments.ts";
import { incidentsPanel } from "./incidents.ts";

const NO_ROLE = "You have no role in this bot yet. `/asm whoami` says whom to ask for one.";
const UNSURE = "Slack did not tell me your roles just now. Open this tab again in a moment.";

/** What is this person's, within their roles. It asks no appliance. */
export async function home(services: Services, user: string): Promise<HomeView> {
  const { roles, isSure } = await services.access.rolesOf(user);
  if (roles.length === 0) return homeView([section(isSure ? NO_ROLE : UNSURE)]);
  const isOperator = roles.includes("operator");
  const fleets = services.appliances.map((appliance) => fleetBlocks(services, appliance));
  return homeView([
    actions([isOperator && button(NEW_DEPLOY, "new")]),
    await standingPanel(services, user),
    roles.includes("approver") && (await approvalsPanel(services, user)),
    await incidentsPanel(services, roles.includes("oncall")),
    await deploymentsPanel(services, user, isOperator),
    header("Fleet health"),
    ...(await Promise.all(fleets)),
  ]);
}
