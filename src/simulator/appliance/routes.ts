import { credentialRoutes } from "./administration/credentials.ts";
import { networkRoutes } from "./administration/networks.ts";
import { poolRoutes } from "./administration/pools.ts";
import { settingsRoutes } from "./administration/settings.ts";
import { deploymentRoutes } from "./deployments/routes.ts";
import { alertRoutes } from "./devices/alerts.ts";
import { chassisRoutes } from "./devices/chassis.ts";
import { discoveryRoutes } from "./devices/discovery.ts";
import { firmwareRoutes } from "./devices/firmware.ts";
import { deviceRoutes } from "./devices/routes.ts";
import type { Route } from "./http/route.ts";
import { templateRoutes } from "./templates/routes.ts";

export function allRoutes(username: string): Route[] {
  return [
    // Before the devices, which would take `/ManagedDevice/firmware` for a refId.
    ...firmwareRoutes,
    ...deviceRoutes,
    ...alertRoutes,
    ...chassisRoutes,
    ...discoveryRoutes,
    ...templateRoutes,
    ...deploymentRoutes(username),
    ...credentialRoutes,
    ...networkRoutes,
    ...poolRoutes,
    ...settingsRoutes,
  ];
}
