import { z } from "zod";
import type { TemplateFile } from "../../asm/index.ts";
import { defineInquiry } from "../../chat/changes/inquiry.ts";
import type { Question } from "../../chat/changes/inquiry-view.ts";
import { namedPassword, PASSWORD_FLAG } from "../../chat/changes/secret-change.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import { exportFile } from "../../chat/lists/export-file.ts";
import { findExactly } from "../../chat/lists/find.ts";
import { applianceNamed } from "../../config/appliances.ts";
import type { Services } from "../../operations/services.ts";
import { context } from "../../slack/blocks.ts";
import type { Message } from "../../slack/message.ts";
import type { Secret } from "../../store/operation-record.ts";
import { Refusal } from "../../text/refusal.ts";
import { fetchStored } from "./kinds.ts";
import { TEMPLATE, TEMPLATES } from "./reads.ts";

export const FILE_PASSWORD: Question["password"] = {
  label: "The file's password",
  hint: "Left empty, it is the one that protects the appliance's backups.",
  optional: true,
};

const pending = z.object({ appliance: z.string(), id: z.string() });

export const exportInquiry = defineInquiry({
  id: "template.export",
  pending,
  proceed: (services, call, template, { password }) => post(services, call, template, password),
});

export const exportTemplate = defineCommand({
  name: "template export",
  group: "Inventory",
  summary: "Posts a template in this channel, as a file with no readable password",
  role: "admin",
  args: {
    template: TEMPLATE,
    password: { ...PASSWORD_FLAG, help: "Encrypts the file (PowerFlex 4). Left out, a form asks" },
  },
  examples: ["template export TwoServers"],
  async run(services, call, args) {
    const password = namedPassword(services.vault, args.password);
    const { appliance, item } = await findExactly(services, call, TEMPLATES, args.template);
    const { exportTakesPassword, label } = appliance.client.product;
    if (password && !exportTakesPassword) {
      throw new Refusal("unsupported", `${label} takes no password for an export. Leave it out.`);
    }
    const template = { appliance: appliance.name, id: item.id };
    if (password || !exportTakesPassword || !services.vault.canSeal) {
      return post(services, call, template, password);
    }
    const question = { purpose: `Export the template ${item.name}`, password: FILE_PASSWORD };
    return exportInquiry.ask(services, call, template, question);
  },
});

async function post(
  services: Services,
  call: Call,
  { appliance, id }: z.output<typeof pending>,
  password: Secret | undefined,
): Promise<Message> {
  const { client } = applianceNamed(services.appliances, appliance);
  const fetched = await fetchStored({ client }, id);
  const encryptionPassword = password && services.vault.open(password);
  const { format, content } = await client.templates.export(fetched, { encryptionPassword });
  const { name } = fetched.model;
  return exportFile(services, call, {
    action: "template export",
    appliance,
    target: name,
    filename: `${name}.${format === "encrypted" ? "enc" : format}`,
    content,
    notes: [context(protectionOf(format, password))],
  });
}

function protectionOf(format: TemplateFile["format"], password: Secret | undefined): string {
  if (format !== "encrypted") return "Its passwords are left out. Set them again after an import.";
  return `It is encrypted with ${password ? "the password that you gave" : "the appliance's backup password"}.`;
}
