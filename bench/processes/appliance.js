// The appliance's stand-in, on its own so that serving 40 MB cannot delay the benchmark's clock.
import { applianceConfig } from "../../dist/demo/settings.js";
import { startAppliance } from "../../dist/simulator/appliance/index.js";
import { labIdracs } from "../../dist/simulator/idrac/index.js";
import { answer } from "../child.js";

const YEAR = 365 * 86_400_000;

const appliance = await startAppliance({ fleet: JSON.parse(process.argv[2]), runMs: YEAR });
appliance.limitRecording({ bodies: false });
// Only the servers that a measure breaks are ever called, so only they get an iDRAC. The first
// is fitted now, because it chooses the port.
const idracs = labIdracs(appliance);
await idracs.fit(["rack-12"]);

answer({
  config: () => ({ ...applianceConfig(appliance), idrac: idracs.config() }),
  certificate: () => appliance.ca,
  /** The requests since this was last asked. */
  takeRequests: () =>
    appliance.requests.splice(0).map(({ path, query }) => ({ path, query: String(query) })),
  async addDevice(displayName) {
    appliance.addDevice({ displayName });
    await idracs.fit([displayName]);
  },
  setState: (name, state) => appliance.setDeviceState(name, state),
  turnRed: (name) => appliance.setHealth(name, "RED"),
  deploy: (name) => void appliance.startDeployment({ name, template: "TwoServers" }),
});
