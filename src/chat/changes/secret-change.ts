import { z } from "zod";
import { applianceNamed } from "../../config/appliances.ts";
import { kindNamed } from "../../operations/kind.ts";
import type { Change } from "../../operations/plan.ts";
import type { Services } from "../../operations/services.ts";
import type { Vault } from "../../operations/vault.ts";
import { type Secret, secretSchema } from "../../store/operation-record.ts";
import { Refusal } from "../../text/refusal.ts";
import { type Arguments, option, optionalText, type ValuesOf } from "../declare/arguments.ts";
import type { Answer, Call } from "../declare/call.ts";
import type { Command } from "../declare/command.ts";
import { type ChangeSpec, defineChange, readTerms, TERMS } from "./define-change.ts";
import { defineInquiry } from "./inquiry.ts";
import type { Question } from "./inquiry-view.ts";
import { momentSchema } from "./read-time.ts";
import { requestChange } from "./request-change.ts";

const SYNTAX = "--password ";

export const PASSWORD_FLAG = option(
  "secret:NAME",
  "A secret from the bot's config. Left out, a form asks where one is needed",
  optionalText,
);

/** Call it before anything else can be refused, so that a typed password gets its warning. */
export function namedPassword(vault: Vault, typed: string | undefined): Secret | undefined {
  return typed === undefined ? undefined : vault.fromCommand(typed, SYNTAX);
}

const fields = z.looseObject({});

export const changeInquiry = defineInquiry({
  id: "change.secrets",
  pending: z.object({
    kind: z.string(),
    appliance: z.string(),
    input: fields,
    secrets: z.record(z.string(), secretSchema),
    terms: z.object({
      reason: z.string().optional(),
      when: momentSchema.optional(),
      override: z.boolean().optional(),
    }),
  }),
  async proceed(services, call, { terms, ...pending }, { password, fileUrl, close }) {
    const kind = kindNamed(services, pending.kind);
    const input = { ...pending.input, ...(fileUrl && { fileUrl }) };
    const secrets = { ...pending.secrets, ...(password && { password }) };
    const appliance = applianceNamed(services.appliances, pending.appliance);
    const change = { kind, appliance, input, secrets };
    return requestChange(services, call, change, { ...terms, alongside: close });
  },
});

export interface SecretChangeSpec<A extends Arguments> extends ChangeSpec<A> {
  /** What the change needs besides its arguments. A password that `--password` gave is not asked. */
  needs(args: ValuesOf<A>, change: Change): Question;
}

const passwordValue = z.object({ password: z.string().optional() });

/** Declares a change that needs what no command holds: the secret `password`, the input `fileUrl`. */
export function defineSecretChange<A extends Arguments>({
  needs,
  ...spec
}: SecretChangeSpec<A>): Command {
  const command = defineChange(spec);
  const run = async (services: Services, call: Call, args: ValuesOf<A>): Promise<Answer> => {
    const { vault } = services;
    const password = namedPassword(vault, passwordValue.parse(args).password);
    const terms = await readTerms(services, call, args);
    const change = await spec.change(services, call, args);
    const secrets = password ? { password } : {};
    const question = { ...needs(args, change), ...(password && { password: undefined }) };
    if (!question.file && !question.password) {
      return requestChange(services, call, { ...change, secrets }, terms);
    }
    if (!question.file && !vault.canSeal) {
      throw new Refusal("invalid", `This needs a password. ${vault.advice(SYNTAX)}`);
    }
    if (call.dryRun && !question.file) {
      // A dry run sends nothing, so nobody need type a password for it.
      const blank = { password: vault.seal("") };
      return requestChange(services, call, { ...change, secrets: blank }, terms);
    }
    const names = { kind: change.kind.name, appliance: change.appliance.name };
    const pending = { ...names, input: fields.parse(change.input), secrets, terms };
    return changeInquiry.ask(services, call, pending, question);
  };
  return { ...command, args: { ...spec.args, password: PASSWORD_FLAG, ...TERMS }, run };
}
