import type { Format } from "./wire/part.ts";

export const PRODUCT_IDS = ["asm", "powerflex-3", "powerflex-4"] as const;
export type ProductId = (typeof PRODUCT_IDS)[number];

const LACKS = {
  teardown:
    "has no confirmed way to tear down a deployment through its API. Use its web console instead.",
  "scale-down":
    "has no confirmed way to remove a component through its API. Use its web console instead.",
  migrate: "cannot migrate a deployment to another server.",
  cancel: "cannot cancel a running deployment. Wait for the run to end.",
  alerts: "has no list of alerts.",
  chassis: "does not manage chassis.",
  "forget-flags": "cannot choose what becomes of the servers of a forgotten deployment.",
  validate: "cannot check a deployment before it is sent.",
  "compliance-report": "has no firmware report for a deployment. Check each of its devices.",
  "virtual-identities": "has no virtual identities in its pools.",
  "powerflex-credentials": "takes only server, chassis, iom, storage and vcenter credentials.",
} as const;

export type Feature = keyof typeof LACKS;

interface Traits {
  label: string;
  login: "signed" | "bearer";
  domain: string;
  /** The format of documents that are fetched, edited and sent back. */
  documentFormat: Format;
  deployUpdatesFirmware: boolean;
  deployStatesCount: boolean;
  /** A scale-up is known to work without a host name for the new server. */
  namesAddedServers: boolean;
  templateQuery: Record<string, boolean>;
  deviceListQuery: Record<string, boolean>;
  /** Where pools are changed. */
  pools: "ServerPool" | "DeviceGroup";
  poolsReadAt: "ServerPool" | "nodepool";
  /** A list of pools that has none answers 404. */
  noPoolsIsMissing: boolean;
  /** A read by id of a template or a pool that is not there answers an empty 200. */
  missingIsEmpty: boolean;
  clonesTemplates: boolean;
  /** Credentials go in XML and come in JSON, and some kinds need a protocol and an SNMP community. */
  mixedCredentials: boolean;
  exportTakesPassword: boolean;
  /** A discovery that has ended answers 404. */
  dropsFinishedDiscoveries: boolean;
  missing: Feature[];
}

export interface Product extends Traits {
  id: ProductId;
  /** The sentence that says that the product lacks the feature, if it does. */
  lacks(feature: Feature): string | undefined;
}

const ASM: Traits = {
  label: "Active System Manager",
  login: "signed",
  domain: "ASMLOCAL",
  documentFormat: "xml",
  deployUpdatesFirmware: false,
  deployStatesCount: true,
  namesAddedServers: false,
  templateQuery: {},
  deviceListQuery: {},
  pools: "ServerPool",
  poolsReadAt: "ServerPool",
  noPoolsIsMissing: true,
  missingIsEmpty: false,
  clonesTemplates: false,
  mixedCredentials: false,
  exportTakesPassword: false,
  dropsFinishedDiscoveries: false,
  missing: [
    "alerts",
    "cancel",
    "forget-flags",
    "validate",
    "compliance-report",
    "powerflex-credentials",
  ],
};

const POWERFLEX_3: Traits = {
  ...ASM,
  label: "PowerFlex Manager 3",
  domain: "VXFMLOCAL",
  deployUpdatesFirmware: true,
  deployStatesCount: false,
  namesAddedServers: true,
  templateQuery: { forDeployment: true },
  deviceListQuery: { includeFacts: false },
  noPoolsIsMissing: false,
  missingIsEmpty: true,
  dropsFinishedDiscoveries: true,
  missing: ["alerts"],
};

const POWERFLEX_4: Traits = {
  ...POWERFLEX_3,
  label: "PowerFlex Manager 4",
  login: "bearer",
  documentFormat: "json",
  pools: "DeviceGroup",
  poolsReadAt: "nodepool",
  clonesTemplates: true,
  mixedCredentials: true,
  exportTakesPassword: true,
  missing: ["teardown", "scale-down", "migrate", "chassis", "virtual-identities"],
};

const TRAITS = { asm: ASM, "powerflex-3": POWERFLEX_3, "powerflex-4": POWERFLEX_4 };

export function productOf(id: ProductId): Product {
  const traits = TRAITS[id];
  return {
    ...traits,
    id,
    lacks: (feature) =>
      traits.missing.includes(feature) ? `${traits.label} ${LACKS[feature]}` : undefined,
  };
}
