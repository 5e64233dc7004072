import { CATALOG } from "../commands/catalog.ts";
import { type Playground, type Step, startPlayground } from "../simulator/playground/index.ts";
import { FAIL_A_DEVICE, labControls } from "./controls.ts";
import { NEIGHBOUR, STORAGE_CHANNEL } from "./crowded-lab.ts";
import type { Stage } from "./stage.ts";
import { CHANNELS, PEOPLE } from "./workspace.ts";

const PERSONAS = [
  { userId: PEOPLE.operator, label: "Operator", hint: "Deploys for the web team" },
  { userId: NEIGHBOUR.id, label: "Sam", hint: "Deploys for the storage team" },
  { userId: PEOPLE.approver, label: "Approver", hint: "Says yes or no" },
  { userId: PEOPLE.oncall, label: "On-call", hint: "Acknowledges and silences alerts" },
  { userId: PEOPLE.admin, label: "Admin", hint: "Runs the appliance" },
];

/** Serves the chat page for a stage, with a guide through deploy, queue, alert and teardown. */
export function openPlayground(stage: Stage, port: number): Promise<Playground> {
  const suggestions = CATALOG.commands.flatMap(({ examples, summary }) =>
    examples.map((example) => ({ text: `${stage.slack.command} ${example}`, summary })),
  );
  return startPlayground({
    slack: stage.slack,
    personas: PERSONAS,
    channels: [...Object.values(CHANNELS), STORAGE_CHANNEL],
    suggestions,
    controls: labControls(stage),
    steps: guide(stage),
    port,
  });
}

function guide({ slack }: Stage): Step[] {
  const { deployments, alerts } = CHANNELS;
  const wasSaid = (words: RegExp) => (): boolean =>
    slack.allMessages().some((each) => words.test(slack.textOf(each)));
  return [
    {
      label: "Deploy two servers",
      persona: PEOPLE.operator,
      channel: deployments,
      command: `${slack.command} deploy TwoServers --name web1`,
    },
    {
      label: "Ask for two more",
      hint: "Only one is free, so it waits",
      persona: PEOPLE.operator,
      channel: deployments,
      command: `${slack.command} deploy TwoServers --name web2 --wait`,
    },
    {
      label: "See who has the rest",
      persona: PEOPLE.operator,
      channel: deployments,
      command: `${slack.command} capacity`,
    },
    {
      label: "Break a server",
      hint: "Its iDRAC tells the bot why",
      persona: PEOPLE.oncall,
      channel: alerts,
      control: FAIL_A_DEVICE,
    },
    {
      label: "Take the alert",
      hint: "Press Acknowledge on its card",
      persona: PEOPLE.oncall,
      channel: alerts,
      done: wasSaid(/acknowledged/i),
    },
    {
      label: "Ask for a teardown",
      persona: PEOPLE.operator,
      channel: deployments,
      command: `${slack.command} teardown web1 --reason The load test is over`,
    },
    {
      label: "Approve it",
      hint: "Press Approve. Then web2 gets its turn",
      persona: PEOPLE.approver,
      channel: deployments,
      done: wasSaid(/approved by/i),
    },
  ];
}
