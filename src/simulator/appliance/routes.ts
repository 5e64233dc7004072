import { deploymentRoutes } from "./deployments/routes.ts";
import { deviceRoutes } from "./devices/routes.ts";
import type { Route } from "./http/route.ts";
import { templateRoutes } from "./templates/routes.ts";

export function allRoutes(username: string): Route[] {
  return [...deviceRoutes, ...templateRoutes, ...deploymentRoutes(username)];
}
