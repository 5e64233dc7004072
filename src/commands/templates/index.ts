import { defineChange, verbCommand } from "../../chat/changes/define-change.ts";
import { defineSecretChange } from "../../chat/changes/secret-change.ts";
import { changeNamed, soleAppliance } from "../../chat/changes/target.ts";
import { DESCRIPTION, phrase, positional, shortText } from "../../chat/declare/arguments.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { LARGEST_DOWNLOAD_MB } from "../../slack/download.ts";
import { createTemplate } from "./create.ts";
import { editTemplate } from "./edit.ts";
import { exportInquiry, exportTemplate, FILE_PASSWORD } from "./export.ts";
import { copyTemplate, deleteTemplate, importTemplate, publishTemplate } from "./kinds.ts";
import { mapTemplate } from "./map.ts";
import { listTemplates, showTemplate, TEMPLATE, TEMPLATES } from "./reads.ts";

const target = { noun: TEMPLATES, argument: TEMPLATE };

const publish = verbCommand({
  ...target,
  name: "template publish",
  summary: "Lets a draft be deployed",
  kind: publishTemplate,
  examples: ["template publish Experimental"],
});

const copy = defineChange({
  name: "template copy",
  group: "Inventory",
  summary: "Makes a draft from a template",
  kinds: [copyTemplate],
  args: {
    template: TEMPLATE,
    name: phrase("NAME", "What to call the copy", shortText),
    description: DESCRIPTION,
  },
  examples: ["template copy TwoServers --name ThreeServers"],
  change: (services, call, { template, name, description }) =>
    changeNamed(services, call, [TEMPLATES, template], copyTemplate, { name, description }),
});

const importFile = defineSecretChange({
  name: "template import",
  group: "Inventory",
  summary: "Makes a draft from an exported file, which a form asks for",
  kinds: [importTemplate],
  args: { name: positional("NAME", "What to call it", shortText), description: DESCRIPTION },
  examples: ["template import TwoServers-from-lab"],
  change: async (_, call, { name, description }) => ({
    kind: importTemplate,
    appliance: soleAppliance(call),
    input: { name, description },
  }),
  needs: ({ name }, { appliance }) => ({
    purpose: `Import the template ${name}`,
    file: {
      label: "Template file",
      hint: `An exported template, of up to ${LARGEST_DOWNLOAD_MB} MB.`,
    },
    password: appliance.client.product.exportTakesPassword ? FILE_PASSWORD : undefined,
  }),
});

const map = verbCommand({
  ...target,
  name: "template map",
  summary: "Has the appliance match a template's components to devices",
  kind: mapTemplate,
  examples: ["template map TwoServers"],
});

const remove = verbCommand({
  ...target,
  name: "template delete",
  summary: "Deletes a template",
  kind: deleteTemplate,
  examples: ["template delete Experimental"],
});

export const templates: Feature = {
  ...exportInquiry,
  commands: [
    listTemplates,
    showTemplate,
    createTemplate,
    editTemplate,
    publish,
    copy,
    map,
    exportTemplate,
    importFile,
    remove,
  ],
};
