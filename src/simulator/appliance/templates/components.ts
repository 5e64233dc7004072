import { children, type Doc, text } from "../document.ts";

export function componentsOf(template: Doc): Doc[] {
  return children(template, "components");
}

export function parametersOf(component: Doc): Doc[] {
  return children(component, "resources").flatMap((resource) => children(resource, "parameters"));
}

export function parameterOf(component: Doc, id: string): Doc | undefined {
  return parametersOf(component).find((parameter) => text(parameter, "id") === id);
}

export function isServerComponent(component: Doc): boolean {
  return component.type === "SERVER";
}

/** A template as lists show it: components without their parameters. */
export function briefTemplate(template: Doc): Doc {
  const components = componentsOf(template).map((component) => ({ ...component, resources: [] }));
  return { ...template, components };
}
