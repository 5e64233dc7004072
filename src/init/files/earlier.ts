import { z } from "zod";
import type { Variables } from "../../config/environment.ts";
import { interpolate } from "../../config/interpolate.ts";
import { recordName } from "../../config/schema.ts";
import { SetupError } from "../../text/refusal.ts";
import { openConfig } from "./config-text.ts";

const maybe = z.string().min(1).optional().catch(undefined);

const appliance = z.object({ url: maybe, username: maybe, password: maybe, domain: maybe });

/** The file may be half filled in, so whatever does not fit is passed over. */
const config = z.object({
  command: maybe,
  appliances: z.record(z.string(), appliance.catch({})).catch({}),
});

export interface Earlier extends z.output<typeof appliance> {
  command: string | undefined;
  /** Of the appliance that is being set up. */
  name: string;
  passwordVariable: string;
}

/** What the config says already of the appliance with this name, or else of its first. */
export function readEarlier(
  text: string,
  file: string,
  variables: Variables,
  wanted?: string,
): Earlier {
  const written: unknown = openConfig(text, file).toJS() ?? {};
  const { command, appliances } = config.parse(interpolate(written, variables).value);
  const names = Object.keys(appliances);
  const name = wanted ?? names[0] ?? "lab";
  if (!recordName.safeParse(name).success) {
    throw new SetupError("--name: Use up to 40 letters, digits, dots, dashes and underscores.");
  }
  const passwords = config.parse(written).appliances;
  const variableOf = (of: string): string | undefined =>
    /^\$\{(\w+)\}$/.exec(passwords[of]?.password ?? "")?.[1];
  // Another appliance's password must stay as it is.
  const taken = names.filter((other) => other !== name).map(variableOf);
  const usual = variableOf(name) ?? "ASM_PASSWORD";
  const own = `${usual}_${name.toUpperCase().replace(/\W/g, "_")}`;
  // `east-1` and `East.1` come to the same letters.
  let passwordVariable = taken.includes(usual) ? own : usual;
  for (let n = 2; taken.includes(passwordVariable); n++) passwordVariable = `${own}_${n}`;
  return { ...appliances[name], command, name, passwordVariable };
}
