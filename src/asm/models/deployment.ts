import { z } from "zod";
import { type Component, component } from "./component.ts";
import {
  type DeploymentDevice,
  type DeploymentStatus,
  deploymentDevice,
  type LogLine,
  log,
  type Step,
  statusOf,
  statusOfRows,
} from "./deployment-progress.ts";
import {
  anything,
  date,
  flag,
  flagOr,
  isBlank,
  many,
  maybe,
  maybeFlag,
  number,
  requiredText,
  text,
  textIn,
} from "./fields.ts";
import { type MaybeFaulty, noteFaults, SOUND_DEPLOYMENT } from "./soundness.ts";

export interface Deployment extends MaybeFaulty {
  id: string;
  name: string;
  description?: string | undefined;
  status: DeploymentStatus;
  rawStatus: string;
  createdBy?: string | undefined;
  createdAt?: number | undefined;
  updatedAt?: number | undefined;
  startedAt?: number | undefined;
  /** The id of the template that it was made from, where the appliance keeps it. */
  templateId?: string | undefined;
  templateName?: string | undefined;
  teardown: boolean;
  /** Whether each of its runs may also flash the firmware of its servers. */
  updatesFirmware: boolean;
  compliant?: boolean | undefined;
  components: Component[];
  devices: DeploymentDevice[];
  vms: { name: string; certificateName?: string | undefined }[];
  /** The latest run, oldest line first. */
  log: LogLine[];
  /** PowerFlex Manager 4 may give this in place of a log. */
  step?: Step | undefined;
  /** What the appliance allows. Only a read by id can be trusted for these. */
  can: {
    delete?: boolean | undefined;
    edit?: boolean | undefined;
    retry?: boolean | undefined;
    migrate?: boolean | undefined;
    scaleUpServer?: boolean | undefined;
    deleteResources?: boolean | undefined;
  };
}

const vm = z.object({ name: text, vmName: text, certificateName: text }).transform((wire) => ({
  name: wire.name ?? wire.vmName ?? wire.certificateName ?? "unnamed",
  certificateName: wire.certificateName,
}));

const ownTemplate = z.object({
  id: text,
  originalTemplateId: text,
  templateName: text,
  components: many(component),
});

const permission = flagOr(false);

const wireDeployment = z.object({
  id: requiredText,
  deploymentName: text,
  deploymentDescription: text,
  status: anything,
  jobStatus: text,
  createdBy: text,
  createdDate: date,
  updatedDate: date,
  deploymentStartedDate: date,
  teardown: flag,
  updateServerFirmware: flagOr(true),
  compliant: maybeFlag,
  serviceTemplate: maybe(ownTemplate),
  deploymentDevice: many(deploymentDevice),
  vms: many(vm),
  jobDetails: log,
  currentStepCount: number,
  totalNumOfSteps: number,
  currentStepMessage: text,
  canDelete: permission,
  canEdit: permission,
  canRetry: permission,
  canMigrate: permission,
  canScaleupServer: permission,
  canDeleteResources: permission,
});

type WireDeployment = z.output<typeof wireDeployment>;

/** A deployment holds its own copy of the template, named "Template (deployment id)". */
function templateNameOf({ id, serviceTemplate: copy }: WireDeployment): string | undefined {
  return copy?.templateName?.replace(/ \(([^()]+)\)$/, (suffix, inner: string) =>
    inner === id || inner === copy.id ? "" : suffix,
  );
}

function stepOf(wire: WireDeployment): Step | undefined {
  const { currentStepCount, totalNumOfSteps: total } = wire;
  const message = wire.currentStepMessage?.trim() || undefined;
  return currentStepCount || message ? { number: currentStepCount, total, message } : undefined;
}

function modelOf(wire: WireDeployment): Deployment {
  const rawStatus = textIn(wire.status) ?? "";
  return {
    id: wire.id,
    name: wire.deploymentName ?? wire.id,
    description: wire.deploymentDescription,
    status: isBlank(wire.status)
      ? statusOfRows(wire.deploymentDevice, wire.jobStatus)
      : statusOf(rawStatus),
    rawStatus,
    createdBy: wire.createdBy,
    createdAt: wire.createdDate,
    updatedAt: wire.updatedDate,
    startedAt: wire.deploymentStartedDate,
    templateId: wire.serviceTemplate?.originalTemplateId,
    templateName: templateNameOf(wire),
    teardown: wire.teardown,
    updatesFirmware: wire.updateServerFirmware ?? false,
    compliant: wire.compliant,
    components: wire.serviceTemplate?.components ?? [],
    devices: wire.deploymentDevice,
    vms: wire.vms,
    log: wire.jobDetails,
    step: stepOf(wire),
    can: {
      delete: wire.canDelete,
      edit: wire.canEdit,
      retry: wire.canRetry,
      migrate: wire.canMigrate,
      scaleUpServer: wire.canScaleupServer,
      deleteResources: wire.canDeleteResources,
    },
  };
}

export const deployment = noteFaults(SOUND_DEPLOYMENT, wireDeployment.transform(modelOf));
