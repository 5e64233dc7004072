import { ROLES } from "../../access/role.ts";
import { readVariable, type Variables } from "../../config/environment.ts";
import { SetupError } from "../../text/refusal.ts";
import type { Interview } from "../dialogue/interview.ts";
import { described, type Question } from "../flags.ts";
import { needsAppToken } from "./tokens.ts";

/** With no terminal, names every missing flag at once, before anything is called. */
export function refuseMissing(
  interview: Interview,
  variables: Variables,
  passwordVariable: string,
): void {
  if (interview.prompts) return;
  const unless = (variable: string, flag: Question): Question[] =>
    readVariable(variables, variable) ? [] : [flag];
  const needed: Question[] = [
    ...unless("SLACK_BOT_TOKEN", "botToken"),
    ...(needsAppToken(interview, variables) ? unless("SLACK_APP_TOKEN", "appToken") : []),
    "url",
    "username",
    ...unless(passwordVariable, "password"),
    "deploymentsChannel",
    "alertsChannel",
    ...ROLES,
  ];
  const missing = needed.filter((flag) => interview.flags.answers[flag] === undefined);
  if (missing.length === 0) return;
  const lines = described(missing).map((line) => line.replace("ASM_PASSWORD", passwordVariable));
  throw new SetupError(["There is no terminal to ask in. Give:", ...lines].join("\n"));
}
