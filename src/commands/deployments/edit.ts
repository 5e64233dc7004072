import { defineChange } from "../../chat/changes/define-change.ts";
import { changeNamed } from "../../chat/changes/target.ts";
import { clearable, freeText, phrase, requiredText } from "../../chat/declare/arguments.ts";
import { Refusal } from "../../text/refusal.ts";
import { deploymentName } from "../deploy/kind/name.ts";
import { editDeployment } from "./kinds/edit.ts";
import { DEPLOYMENT, DEPLOYMENTS } from "./noun.ts";

/** With the bot's marker, it stays within the 255 characters of the other records' descriptions. */
const descriptionText = requiredText.max(220, "It can have up to 220 characters.");

export const edit = defineChange({
  name: "deployment edit",
  group: "Deployments",
  summary: "Changes a deployment's name or description",
  kinds: [editDeployment],
  args: {
    deployment: DEPLOYMENT,
    name: phrase("N", "A new name", deploymentName.optional()),
    description: freeText("What it is for", clearable(descriptionText, "")),
  },
  examples: [
    "deployment edit web1 --name shop",
    "deployment edit web1 --description Load tests until March",
  ],
  async change(services, call, { deployment, name, description }) {
    if (name === undefined && description === undefined) {
      throw new Refusal("usage", "Say what to change: `--name`, `--description` or both.");
    }
    const changes = { name, description };
    return changeNamed(services, call, [DEPLOYMENTS, deployment], editDeployment, changes);
  },
});
