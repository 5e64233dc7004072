import { DEPLOYMENT_STATUSES } from "../../asm/index.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import { toggleFilter, valueFilter } from "../../chat/lists/filters.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import { type Assessed, deploymentRow } from "../../deployments/labels.ts";
import type { Tracked } from "../../store/deployment-record.ts";
import { deploymentDetail } from "./detail.ts";
import { ASSESSED_DEPLOYMENTS, DEPLOYMENT } from "./noun.ts";

export const listDeployments = listCommand({
  noun: ASSESSED_DEPLOYMENTS,
  group: "Deployments",
  filters: {
    status: valueFilter(
      "Keeps those with this status",
      ({ status }: Tracked) => status,
      DEPLOYMENT_STATUSES,
    ),
    template: valueFilter(
      "Keeps those made from this template",
      ({ templateName }: Tracked) => templateName,
    ),
    protected: toggleFilter(
      "Keeps those that Slack cannot change",
      ({ isProtected }: Assessed) => !!isProtected,
    ),
  },
  sorts: {
    name: ({ name }) => name,
    status: ({ status }: Tracked) => status,
    created: ({ createdAt }) => createdAt ?? 0,
    lease: ({ lease }: Tracked) => lease?.endsAt ?? Number.MAX_SAFE_INTEGER,
  },
  examples: ["deployments", "deployments web --status error", "deployments --sort -created"],
  row: deploymentRow,
});

export const deploymentShow = defineCommand({
  name: "deployment show",
  group: "Deployments",
  summary: "Shows a deployment with all its components",
  role: "viewer",
  paged: true,
  args: { deployment: DEPLOYMENT },
  examples: ["deployment show web1"],
  run: (services, call, { deployment }) => deploymentDetail(services, call, deployment),
});
