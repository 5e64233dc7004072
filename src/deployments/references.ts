import {
  type AsmClient,
  AsmError,
  type Component,
  type Deployment,
  type Parameter,
  type Template,
} from "../asm/index.ts";
import type { Usage } from "../operations/records/kinds.ts";
import { type Surveyed, survey, surveyedName } from "../operations/records/survey.ts";
import { unreadable, unreadableObstacle } from "../operations/records/unreadable.ts";
import type { Unreadable } from "../store/sweeps.ts";
import { Refusal } from "../text/refusal.ts";
import { surveyDeployments } from "./survey.ts";

type Referrer = Surveyed<Deployment | Template>;

const QUESTION = "what uses this";

/** The deployments and templates with a parameter that refers to something. Lists omit those. */
export async function referrers(
  client: AsmClient,
  refers: (parameter: Parameter) => boolean,
): Promise<Usage> {
  const deployments = await surveyDeployments(client, () => false, QUESTION);
  const templates = await survey(
    "templates",
    await client.templates.list(),
    QUESTION,
    async ({ id }) => (await client.templates.getStored(id)).model,
  );
  const isUser = ({ known }: Referrer): boolean => parametersOf(known.components).some(refers);
  const users = [
    ...deployments.filter(isUser).map((each) => `The deployment ${surveyedName(each)}`),
    ...templates.filter(isUser).map((each) => `The template ${surveyedName(each)}`),
  ];
  const doubt = [...deployments, ...templates].map(hiddenParameters).find(Boolean);
  return {
    users,
    touches: deployments.filter((each) => isUser(each) || hiddenParameters(each)).map(surveyedName),
    obstacle: doubt && unreadableObstacle(doubt, "I cannot tell whether it uses this"),
  };
}

/**
 * For a change that harms no user, such as a new name. It names them if it can, and neither
 * their protection nor a failure to find them stands in its way.
 */
export async function onlyNamed(usage: Promise<Pick<Usage, "users" | "obstacle">>): Promise<Usage> {
  try {
    const { users, obstacle } = await usage;
    return {
      users: obstacle ? [...users, "Perhaps more: a record cannot be read"] : users,
      touches: [],
    };
  } catch (error) {
    if (!(error instanceof AsmError || error instanceof Refusal)) throw error;
    return { users: ["I cannot tell just now"], touches: [] };
  }
}

/** The damage, if it keeps any of the record's parameters from being seen. */
function hiddenParameters({ known, damage }: Referrer): Unreadable | undefined {
  const isOnlyInRows = known.faults?.every((path) => path.startsWith("deploymentDevice"));
  if (damage && !(isOnlyInRows && parametersOf(known.components).length > 0)) return damage;
  const { name, faults } = known.components.find(({ faults }) => faults) ?? {};
  return faults && unreadable(known, `no usable ${faults[0]} in ${name}`);
}

function parametersOf(components: Component[]): Parameter[] {
  return components.flatMap(({ resources }) => resources).flatMap(({ parameters }) => parameters);
}
