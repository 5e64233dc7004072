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
  chassis: "does not manage chassis.",
  "forget-flags": "cannot choose what becomes of the servers of a forgotten deployment.",
  validate: "cannot check a deployment before it is sent.",
  "compliance-report": "has no firmware report for a deployment. Check each of its devices.",
  "virtual-identities": "has no virtual identities in its pools.",
} as const;

export type Feature = keyof typeof LACKS;

interface Traits {
  label: string;
  login: "signed" | "bearer";
  domain: string;
  /** The format of documents that are fetched, edited and sent back. */
  documentFormat: Format;
  deployUpdatesFirmware: boolean;
  templateQuery: Record<string, boolean>;
  deviceListQuery: Record<string, boolean>;
  pools: "ServerPool" | "DeviceGroup";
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
  templateQuery: {},
  deviceListQuery: {},
  pools: "ServerPool",
  exportTakesPassword: false,
  dropsFinishedDiscoveries: false,
  missing: ["cancel", "forget-flags", "validate", "compliance-report"],
};

const POWERFLEX_3: Traits = {
  ...ASM,
  label: "PowerFlex Manager 3",
  domain: "VXFMLOCAL",
  deployUpdatesFirmware: true,
  templateQuery: { forDeployment: true },
  deviceListQuery: { includeFacts: false },
  dropsFinishedDiscoveries: true,
  missing: [],
};

const POWERFLEX_4: Traits = {
  ...POWERFLEX_3,
  label: "PowerFlex Manager 4",
  login: "bearer",
  documentFormat: "json",
  pools: "DeviceGroup",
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
