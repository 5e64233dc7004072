import { fileURLToPath } from "node:url";
import { parseDocument } from "yaml";
import { readText } from "../../config/read-text.ts";
import { commandName } from "../../config/values.ts";
import { ask, fitting, type Interview } from "../dialogue/interview.ts";

const MANIFEST = fileURLToPath(new URL("../../../manifest.yml", import.meta.url));

/** Opens Slack's "Create New App" with the manifest filled in. */
function manifestLink(command: string): string {
  const manifest = parseDocument(readText(MANIFEST));
  manifest.setIn(["features", "slash_commands", 0, "command"], command);
  const query = encodeURIComponent(JSON.stringify(manifest));
  return `https://api.slack.com/apps?new_app=1&manifest_json=${query}`;
}

/** Gives the slash command's name, and shows how to make an app that has it. */
export async function askForApp(interview: Interview, usual: string): Promise<string> {
  const command = await ask(interview, "command", {
    put: (prompts) => prompts.text("What should the slash command be called?", usual),
    accept: (answer) => fitting(commandName, "It")(answer.trim().replace(/^\/?/, "/")),
    usual,
  });
  interview.tell(
    "Unless you have the Slack app already, open this link, choose your workspace,",
    "create the app, and install it.",
  );
  interview.link(manifestLink(command));
  return command;
}
