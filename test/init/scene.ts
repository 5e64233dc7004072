import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { selfSignedCertificate } from "../../src/simulator/appliance/http/listener.ts";
import { startAppliance } from "../../src/simulator/appliance/index.ts";
import { startSlack } from "../../src/simulator/slack/index.ts";
import { workspace } from "../support/company.ts";
import { folderWith } from "../support/program.ts";

const certificate = await selfSignedCertificate();

/** What a new user has: a workspace, an appliance and a folder. */
export async function setScene({ slack: slackOptions, lab, files } = {}) {
  const slack = await startSlack({ ...workspace(), ...slackOptions });
  const appliance = await startAppliance({ certificate, ...lab });
  const folder = folderWith(files);
  onTestFinished(async () => {
    await Promise.all([slack.close(), appliance.close()]);
    folder.remove();
    expect(slack.violations).toEqual([]);
  });
  return {
    slack,
    appliance,
    cwd: folder.path,
    env: { SLACK_API_URL: slack.apiUrl, PORT: "0" },
    files: () => readdirSync(folder.path).sort(),
    read: (name) => readFileSync(join(folder.path, name), "utf8"),
  };
}
