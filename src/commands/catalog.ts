import { changeInquiry } from "../chat/changes/secret-change.ts";
import type { Catalog, Feature } from "../chat/declare/feature.ts";
import type { Kind } from "../operations/kind.ts";
import { helpCommand } from "./about/help.ts";
import { appliances, version } from "./about/installation.ts";
import { roles, whoami } from "./about/roles.ts";
import { approvals } from "./approvals/index.ts";
import { audit } from "./audit/index.ts";
import { capacities } from "./capacity/index.ts";
import { catalogs } from "./catalogs/index.ts";
import { chassis } from "./chassis/index.ts";
import { credentials } from "./credentials/index.ts";
import { deploying } from "./deploy/index.ts";
import { deployments } from "./deployments/index.ts";
import { devices } from "./devices/index.ts";
import { discoveries } from "./discoveries/index.ts";
import { firmware } from "./firmware/index.ts";
import { freezes } from "./freezes/index.ts";
import { alerting } from "./health/index.ts";
import { home } from "./home/index.ts";
import { mine } from "./mine/index.ts";
import { networks } from "./networks/index.ts";
import { owners } from "./owners/index.ts";
import { pools } from "./pools/index.ts";
import { settings } from "./settings/index.ts";
import { templates } from "./templates/index.ts";
import { topicOf } from "./topics.ts";
import { usage } from "./usage/index.ts";

/** In the order that help lists them. */
const FEATURES: readonly Feature[] = [
  deploying,
  { commands: [mine] },
  deployments,
  owners,
  capacities,
  usage,
  approvals,
  alerting,
  templates,
  devices,
  discoveries,
  firmware,
  catalogs,
  chassis,
  networks,
  pools,
  credentials,
  settings,
  freezes,
  changeInquiry,
  { commands: [audit, helpCommand(() => CATALOG.commands), whoami, roles, appliances, version] },
];

export const CATALOG: Catalog = {
  commands: FEATURES.flatMap(({ commands = [] }) => commands),
  buttons: FEATURES.flatMap(({ buttons = [] }) => buttons),
  forms: FEATURES.flatMap(({ forms = [] }) => forms),
  home,
  topicOf,
};

/** Every kind of operation, by the name that it is stored under. */
export const KINDS: ReadonlyMap<string, Kind> = new Map(
  CATALOG.commands.flatMap(({ kinds = [] }) => kinds).map((kind) => [kind.name, kind]),
);
