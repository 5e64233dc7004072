import { deployedComponents, deviceRows } from "../deployments/record.ts";
import { child, children, type Doc } from "../document.ts";
import { parametersOf } from "../templates/components.ts";

// What is null or absent in the deployments of real ASM appliances.

const ROW = "deviceType serviceTag ipAddress deviceHealth healthMessage compliantState";
const DEPLOYMENT = "compliant brownfield individualTeardown numberOfDeployments canScaleupNetwork";

function nullify(doc: Doc, fields: string): void {
  for (const field of fields.split(" ")) doc[field] = null;
}

function omit(doc: Doc, fields: string): void {
  for (const field of fields.split(" ")) delete doc[field];
}

export function leaveGaps(deployment: Doc): void {
  nullify(deployment, "vms assignedUsers scheduleDate firmwareRepository firmwareRepositoryId");
  omit(deployment, DEPLOYMENT);
  Object.assign(deployment, { retry: "true", templateValid: true });
  nullify(child(deployment, "serviceTemplate"), "templateVersion updatedDate updatedBy");
  for (const [index, row] of deviceRows(deployment).entries()) {
    (index % 2 === 0 ? nullify : omit)(row, ROW);
    nullify(row, "statusMessage statusEndTime logDump");
  }
  for (const component of deployedComponents(deployment)) {
    nullify(component, "refId ip serialNumber helpText cloned");
    for (const parameter of parametersOf(component)) leaveParameterGaps(parameter);
  }
}

function leaveParameterGaps(parameter: Doc): void {
  nullify(parameter, "displayName toolTip min max");
  omit(parameter, "readOnly generated maxLength");
  parameter.value ||= null;
  for (const option of children(parameter, "options")) {
    Object.assign(option, { dependencyTarget: "", dependencyValue: "" });
  }
}
