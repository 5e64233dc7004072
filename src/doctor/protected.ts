import { orAsmError } from "../asm/error.ts";
import { type AsmClient, AsmError } from "../asm/index.ts";
import { everyRow } from "../operations/records/evidence.ts";
import { isWhole } from "../operations/records/listing-problem.ts";
import { matchesGlob } from "../text/glob.ts";
import { compareNames, count } from "../text/words.ts";
import { type Finding, ok, unchecked, warning } from "./finding.ts";

const MOST_NAMED = 20;

/** The names of an appliance's deployments; none where they could not all be read. */
export interface Holdings {
  appliance: string;
  deployments: string[] | undefined;
}

export async function deploymentNames(client: AsmClient): Promise<Holdings["deployments"]> {
  const listing = await orAsmError(client.deployments.list());
  if (listing instanceof AsmError || !isWhole(listing)) return undefined;
  return everyRow(listing).map(({ name }) => name);
}

/** What each pattern protects today. A slip in one shows nowhere else until it is too late. */
export function checkProtected(patterns: readonly string[], holdings: Holdings[]): Finding[] {
  const unread = holdings.filter(({ deployments }) => !deployments).map((each) => each.appliance);
  return patterns.map((pattern) => {
    const names = holdings
      .flatMap(({ appliance, deployments = [] }) =>
        deployments
          .filter((name) => matchesGlob(name, pattern))
          .map((name) => (holdings.length > 1 ? `${name} (${appliance})` : name)),
      )
      .sort(compareNames);
    if (names.length > 0) {
      const more = names.length > MOST_NAMED ? `, and ${names.length - MOST_NAMED} more` : "";
      const listed = `${names.slice(0, MOST_NAMED).join(", ")}${more}`;
      return ok(`"${pattern}" protects ${count(names.length, "deployment")}: ${listed}.`);
    }
    if (unread.length > 0) {
      return unchecked(`"${pattern}" needs the deployments of ${unread.join(" and ")} first.`);
    }
    return warning(
      `"${pattern}" matches no deployment, so it protects nothing today.`,
      "A pattern must match the whole name. If it is not for deployments to come, mend it.",
    );
  });
}
