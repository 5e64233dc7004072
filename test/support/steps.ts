import { DEPLOYMENTS } from "./company.ts";

/** Deploys from Slack and lets the run end. Gives the deployment's card. */
export async function deployed(world, name, rest = "TwoServers") {
  await world.operator.run(`deploy ${rest} --name ${name}`);
  await world.pass("11m");
  return cardOf(world, name);
}

/** The deployment's own card, as against those of requests about it. */
export function cardOf(world, name) {
  const cards = world.slack.messages(DEPLOYMENTS).filter(({ threadTs }) => !threadTs);
  return cards.findLast(({ text }) => text.startsWith(`${name}: `));
}

/** Runs a command that needs approval. Gives the request's card. */
export async function requested(world, command, person = world.operator) {
  await person.run(command);
  return world.find(DEPLOYMENTS, "Approval needed");
}

/** Every call that tried to change something, whether or not the appliance took it. */
export function sent({ requests }) {
  const isQuestion = (path) => /Authenticate|\/rest\/auth|\/filter\/|\/validate/.test(path);
  return requests.filter(({ method, path }) => method !== "GET" && !isQuestion(path));
}

export function parameterIn(deployment, component, id) {
  const { resources } = deployment.serviceTemplate.components.find(
    ({ name }) => name === component,
  );
  return resources.flatMap(({ parameters }) => parameters).find((each) => each.id === id).value;
}

/** An incident card's notification without its cause, and without what it asks for. */
export const headlineOf = ({ text }) => text.split(" · ")[0];
