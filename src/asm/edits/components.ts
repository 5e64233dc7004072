import { unsent } from "../error.ts";
import type { Part } from "../wire/part.ts";

/** The one part of the list `name` with this id. */
export function partById(parent: Part, name: string, id: string): Part {
  const part = parent.parts(name).find((each) => each.text("id") === id);
  if (!part) throw unsent("rejected", `There is no "${id}" among the ${name}. Read them again.`);
  return part;
}

export function templateOf(deployment: Part): Part {
  const [template] = deployment.parts("serviceTemplate");
  if (!template) throw unsent("rejected", "The deployment came without its template.");
  return template;
}

export function parametersOf(component: Part): Part[] {
  return component.parts("resources").flatMap((resource) => resource.parts("parameters"));
}
