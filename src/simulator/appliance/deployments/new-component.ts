import { children, type Doc, flag, text } from "../document.ts";
import { invalid } from "../refusal.ts";
import { parameterOf } from "../templates/components.ts";

const IDENTITY = [
  "identifier",
  "asmGUID",
  "puppetCertName",
  "osPuppetCertName",
  "managementIpAddress",
];

const INHERITED = /^(razor_image|scaleio_(enabled|role)|(compression|replication)_enabled)$/;

/** The host name, and the switches that put it to use, are the caller's to choose. */
const CHOSEN = /^(os_host_name|(generate|assign)_host_name)$/;

/** Refuses a scale-up's component that keeps anything which Dell's clients clear. */
export function requireFresh(component: Doc, existing: Doc[]): void {
  const kept = [
    ...IDENTITY.filter((field) => text(component, field) !== ""),
    ...(flag(component, "brownfield") ? ["brownfield"] : []),
    ...(existing.some((other) => isNamesake(component, other)) ? ["name"] : []),
    ...leftoversIn(component).map((parameter) => text(parameter, "id")),
  ];
  if (kept.length === 0) return;
  throw invalid("COPIED_IDENTITY", `A new component keeps its original's ${kept.join(", ")}.`);
}

function isNamesake(component: Doc, other: Doc): boolean {
  const hostName = (of: Doc): string => text(parameterOf(of, "os_host_name") ?? {}, "value");
  if (other.name === component.name) return true;
  return hostName(component) !== "" && hostName(other) === hostName(component);
}

function leftoversIn(component: Doc): Doc[] {
  const server = children(component, "resources").find(({ id }) => id === "asm::server") ?? {};
  return children(server, "parameters").filter((parameter) => {
    const id = text(parameter, "id");
    if (INHERITED.test(id)) return false;
    if (text(parameter, "guid") !== "") return true;
    const isStandby = id === "scaleio_mdm_role" && parameter.value === "standby_mdm";
    return text(parameter, "value") !== "" && !CHOSEN.test(id) && !isStandby;
  });
}
