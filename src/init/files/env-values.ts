import { randomBytes } from "node:crypto";
import { readVariable, type Variables } from "../../config/environment.ts";

/** The checks passed with these, and a service manager would not pass them on from the shell. */
const CARRIED = [
  "ASM_BOT_CONFIG",
  "SLACK_API_URL",
  "SLACK_SIGNING_SECRET",
  "HTTPS_PROXY",
  "NO_PROXY",
];

/** What .env is to hold. A secret that came from a file stays there, and a secret key is never replaced. */
export function envValues(
  variables: Variables,
  answers: Readonly<Record<string, string>>,
): Record<string, string> {
  const known = (name: string): string | undefined =>
    readVariable(variables, name) ?? (name.endsWith("_PROXY") ? variables[name.toLowerCase()] : "");
  const values = {
    ...answers,
    ASM_BOT_SECRET_KEY: known("ASM_BOT_SECRET_KEY") || randomBytes(32).toString("base64url"),
    ...Object.fromEntries(CARRIED.map((name) => [name, known(name) ?? ""])),
  };
  const entries = Object.entries(values).map(([name, value]): [string, string] => {
    const file = variables[`${name}_FILE`];
    const isFromFile = file && !variables[name] && known(name) === value;
    return isFromFile ? [`${name}_FILE`, file] : [name, value];
  });
  return Object.fromEntries(entries.filter(([, value]) => value));
}
