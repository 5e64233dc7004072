import type { AsmClient, Component, Parameter } from "../../asm/index.ts";
import { allOf, readEach } from "./evidence.ts";
import type { Usage } from "./kinds.ts";

/** The deployments and templates with a parameter that refers to something. Lists omit those. */
export async function referrers(
  client: AsmClient,
  refers: (parameter: Parameter) => boolean,
): Promise<Usage> {
  const namesAmong = (all: { name: string; components: Component[] }[]): string[] =>
    all.filter(({ components }) => parametersOf(components).some(refers)).map(({ name }) => name);
  const deployments = await readEach(allOf("deployments", await client.deployments.list()), (id) =>
    client.deployments.read(id),
  );
  const templates = await readEach(
    allOf("templates", await client.templates.list()),
    async (id) => (await client.templates.getStored(id)).model,
  );
  const touches = namesAmong(deployments);
  const users = [
    ...touches.map((name) => `The deployment ${name}`),
    ...namesAmong(templates).map((name) => `The template ${name}`),
  ];
  return { users, touches };
}

function parametersOf(components: Component[]): Parameter[] {
  return components.flatMap(({ resources }) => resources).flatMap(({ parameters }) => parameters);
}
