import { elapsed, statusLabel, timeLeft } from "../../deployments/labels.ts";
import { join, type Mrkdwn, md, mention } from "../../slack/mrkdwn.ts";
import type { Tracked } from "../../store/deployment-record.ts";

export function deploymentRow(deployment: Tracked, now: number): Mrkdwn {
  const { name, templateName, owner, run, lease } = deployment;
  const { icon, word } = statusLabel(deployment);
  return join([
    md`${icon} *${name}*`,
    word,
    elapsed(run, now),
    templateName,
    owner && mention(owner),
    lease && `${lease.endsAt > now ? "lease: " : ""}${timeLeft(lease, now)}`,
  ]);
}
