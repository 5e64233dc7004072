import type { Template } from "../models/template.ts";
import type { Product } from "../product.ts";
import { type Fetched, newDraft } from "../wire/document.ts";
import type { Fields, Part } from "../wire/part.ts";
import { partById } from "./components.ts";

export interface ParameterValue {
  componentId: string;
  resourceId: string;
  parameterId: string;
  value: string;
}

export interface FilledTemplate {
  template: Fetched<Template>;
  values: readonly ParameterValue[];
}

export interface DeployRequest extends FilledTemplate {
  name: string;
  description?: string | undefined;
  /** Updates the servers' firmware from this repository. PowerFlex has a default; ASM has none. */
  firmwareRepositoryId?: string | undefined;
}

export function filledTemplate({ template, values }: FilledTemplate): Part {
  const draft = template.document.draft();
  for (const { componentId, resourceId, parameterId, value } of values) {
    const resource = partById(partById(draft, "components", componentId), "resources", resourceId);
    partById(resource, "parameters", parameterId).set({ value });
  }
  return draft;
}

function firmwareFields(request: DeployRequest, template: Part, product: Product): Fields {
  if (!product.deployUpdatesFirmware && !request.firmwareRepositoryId) return {};
  const id = request.firmwareRepositoryId ?? template.parts("firmwareRepository")[0]?.text("id");
  const source = id ? { firmwareRepositoryId: id } : { useDefaultCatalog: true };
  return { updateServerFirmware: true, ...source };
}

export function deployBody(request: DeployRequest, product: Product): Part {
  const template = filledTemplate(request);
  const body = newDraft(template.format, "Deployment", {
    deploymentName: request.name,
    deploymentDescription: request.description,
    numberOfDeployments: product.deployStatesCount ? 1 : undefined,
    ...firmwareFields(request, template, product),
  });
  body.embed("serviceTemplate", template);
  return body;
}
