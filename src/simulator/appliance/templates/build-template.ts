import { type Doc, recordDate } from "../document.ts";
import { nextId, type State } from "../state.ts";
import { vendorData } from "../vendor-data.ts";

export interface ParameterSpec {
  id: string;
  displayName?: string;
  /** STRING unless given. */
  type?: string;
  value?: string;
  required?: boolean;
  /** True unless given. */
  requiredAtDeployment?: boolean;
  /** `[target, "value,value"]`: applies only while the target has one of those values. */
  when?: [string, string];
  /** A value, or a whole option as it is on the wire. */
  options?: (string | Doc)[];
  min?: number;
  max?: number;
  maxLength?: number;
  readOnly?: boolean;
  toolTip?: string;
  /** Further fields, as they are on the wire. */
  fields?: Doc;
}

export interface ComponentSpec {
  name: string;
  /** SERVER unless given. */
  type?: string;
  /** The refId of the array, vCenter or SCVMM that a volume or a cluster is made on. */
  on?: string;
  /** The parameters of a component with one resource. */
  parameters?: ParameterSpec[];
  /** Parameters by the id of their resource. */
  resources?: Record<string, ParameterSpec[]>;
}

export interface TemplateSpec {
  name: string;
  description?: string;
  draft?: boolean;
  /** One server without parameters unless given. */
  components?: ComponentSpec[];
}

export function addTemplate(state: State, spec: TemplateSpec): Doc {
  const id = nextId(state);
  const template = buildTemplate(state, id, spec);
  state.templates.set(id, template);
  return template;
}

export function buildTemplate(state: State, id: string | null, spec: TemplateSpec): Doc {
  const components = (spec.components ?? [{ name: "Server" }]).map((component) => ({
    ...component,
    id: nextId(state),
  }));
  return {
    id,
    templateName: spec.name,
    templateDescription: spec.description ?? "",
    templateVersion: "2.10",
    templateValid: { valid: true, messages: [] },
    templateLocked: false,
    draft: spec.draft ?? false,
    category: "Lab",
    createdBy: "admin",
    createdDate: recordDate(state.now()),
    updatedDate: null,
    components: components.map((component) => ({
      ...buildComponent(component),
      relatedComponents: Object.fromEntries(
        components.filter(({ type }) => type !== component.type).map(({ id, name }) => [id, name]),
      ),
    })),
    vendorData: vendorData(),
  };
}

function buildComponent(spec: ComponentSpec & { id: string }): Doc {
  const { id, name, type = "SERVER", parameters = [] } = spec;
  const resources = spec.resources ?? { [`asm::${type.toLowerCase()}`]: parameters };
  return {
    id,
    componentID: `component-${type.toLowerCase()}-1`,
    name,
    type,
    teardown: false,
    asmGUID: spec.on ?? null,
    refId: null,
    puppetCertName: null,
    identifier: null,
    helpText: "",
    resources: Object.entries(resources).map(([resourceId, specs]) => ({
      id: resourceId,
      displayName: `${name} Settings`,
      parameters: specs.map(buildParameter),
    })),
  };
}

function buildParameter({ when, options = [], fields, ...given }: ParameterSpec): Doc {
  return {
    displayName: given.id,
    type: "STRING",
    value: "",
    required: false,
    requiredAtDeployment: true,
    hideFromTemplate: false,
    readOnly: false,
    generated: false,
    min: null,
    max: null,
    maxLength: 256,
    toolTip: "",
    dependencyTarget: when?.[0] ?? null,
    dependencyValue: when?.[1] ?? null,
    options: options.map((value) => (typeof value === "string" ? { name: value, value } : value)),
    ...given,
    ...fields,
  };
}
