import { orAsmError } from "../../asm/error.ts";
import { type AsmClient, AsmError, type Listing } from "../../asm/index.ts";
import { isWhole, listingProblem } from "../../operations/records/listing-problem.ts";
import { type Identified, MEND } from "../../operations/records/unreadable.ts";
import { type Finding, failed, ok, unchecked } from "../finding.ts";

interface Resource {
  list(): Promise<Listing<{ id: string; name?: string }>>;
  get?(id: string): Promise<{ model: Identified }>;
  /** How many of the records are also read by id. One, unless given. */
  sample?: number;
}

/** `amount` is the number of records, of which the first were also read by id. */
type Outcome = { amount: number } | Shortfall;

interface Shortfall {
  problem: string;
  advice: string;
  /** The list itself came, so the problem is with some of its records alone. */
  isListed?: boolean;
}

const MOST_UNREAD = 5;

const REPORT = "Try `format: xml` or `format: json`, and report this with the appliance's version.";
const ADVICE: Partial<Record<AsmError["kind"], string>> = {
  "bad-reply": REPORT,
  "not-found": "Check that `product` is right for this appliance.",
  rejected: "Check the account's role, and that `product` is right for this appliance.",
  timeout: "Raise the appliance's `timeout` if it is only slow.",
};

/** Reads each list, and some records of each, with the decoders that the bot uses. */
export async function checkReplies(client: AsmClient): Promise<Finding[]> {
  const outcomes = await Promise.all(
    Object.entries(resourcesOf(client)).map(async ([name, resource]) => {
      return { name, outcome: await read(resource) };
    }),
  );
  const decoded: string[] = [];
  const empty: string[] = [];
  const problems = new Map<string, Shortfall & { names: string[] }>();
  for (const { name, outcome } of outcomes) {
    if ("problem" in outcome) {
      const names = [...(problems.get(outcome.problem)?.names ?? []), name];
      problems.set(outcome.problem, { ...outcome, names });
    } else if (outcome.amount === 0) empty.push(name);
    else decoded.push(`${name} (${outcome.amount})`);
  }
  const findings = [...problems.values()].map(({ names, problem, advice, isListed }) => {
    const what = names.join(", ");
    const heading = isListed ? `The list of ${what} decodes, but` : `Cannot read ${what}.`;
    return failed(`${heading} ${problem}`, advice);
  });
  if (decoded.length > 0) findings.unshift(ok(`Its replies decode: ${decoded.join(", ")}.`));
  if (empty.length > 0) findings.push(unchecked(`These lists are empty: ${empty.join(", ")}.`));
  return findings;
}

function resourcesOf(client: AsmClient): Record<string, Resource> {
  const { devices, templates, deployments, networks, pools, credentials, chassis } = client;
  const { discoveries, firmware } = client;
  return {
    devices,
    templates,
    deployments: { list: () => deployments.list(), get: (id) => deployments.get(id), sample: 100 },
    networks,
    pools,
    credentials,
    ...(client.product.lacks("chassis") ? {} : { chassis }),
    discoveries: {
      list: () => discoveries.list(),
      get: async (id) => ({ model: await discoveries.read(id) }),
    },
    "firmware repositories": { list: () => firmware.repositories() },
  };
}

async function read(resource: Resource): Promise<Outcome> {
  const listing = await orAsmError(resource.list());
  if (listing instanceof AsmError) return refusal(listing.message, listing);
  const { items } = listing;
  if (!isWhole(listing)) {
    const advice = "Run this again. If it stays so, report it with the appliance's version.";
    return { problem: "The list ends before its stated total.", advice };
  }
  // A row is brief, so a whole record can show damage that its row does not.
  const fullest: Identified[] = [...items];
  const unread: Shortfall[] = [];
  for (const [index, { id, name = id }] of items.slice(0, resource.sample ?? 1).entries()) {
    const record = resource.get && (await orAsmError(resource.get(id)));
    if (record instanceof AsmError) {
      unread.push(refusal(`${name} could not be read by its id. ${record.message}`, record));
      if (record.kind === "timeout" || unread.length === MOST_UNREAD) break;
    } else if (record?.model.faults) fullest[index] = record.model;
  }
  const damage = listingProblem({ ...listing, items: fullest });
  const problem = [...unread.map((each) => each.problem), damage].filter(Boolean).join(" ");
  const advice = unread[0]?.advice ?? `${MEND} If it looks well there, report this.`;
  return problem ? { problem, advice, isListed: true } : { amount: items.length };
}

function refusal(problem: string, { kind }: AsmError): Shortfall {
  return { problem, advice: ADVICE[kind] ?? "Mend that on the appliance, and run this again." };
}
