import type { AsmClient, Device } from "../../asm/index.ts";
import type { Call } from "../../chat/declare/call.ts";
import { gather } from "../../chat/lists/gather.ts";
import { gapNotes, labelledRows } from "../../chat/lists/list-command.ts";
import { intoPages, turnTo } from "../../chat/lists/paging.ts";
import { type Description, titled } from "../../chat/lists/show-command.ts";
import type { Appliance } from "../../config/appliances.ts";
import { describeDevice } from "../../deployments/components.ts";
import type { Services } from "../../operations/services.ts";
import { context, lines, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { join, type Mrkdwn, md, time } from "../../slack/mrkdwn.ts";
import { isBehind } from "../../store/device-record.ts";
import { compareNames } from "../../text/words.ts";
import { DEVICES } from "../devices/noun.ts";
import type { Target } from "./target.ts";
import { COMPLIANCE_LABELS } from "./target.ts";
import { inventoryOf } from "./update.ts";

type Checked = Pick<Device, "name" | "serviceTag" | "compliance">;

const HOW_TO_UPDATE =
  "An admin can update one with `/asm firmware update NAME`, or all that are free with `/asm firmware update --compliance outdated --free`.";

function row(device: Checked): Mrkdwn {
  const { icon, word } = COMPLIANCE_LABELS[device.compliance];
  return join([`${icon} ${describeDevice(device)}`, word]);
}

function tally(devices: readonly Checked[]): Mrkdwn {
  const amounts = Object.entries(COMPLIANCE_LABELS).map(([key, { word }]) => {
    const amount = devices.filter(({ compliance }) => compliance === key).length;
    return amount > 0 && `${amount} ${word}`;
  });
  return devices.length === 0 ? md`no devices` : join(amounts);
}

/** The whole fleet in one line, then the devices that are behind. */
export async function fleetCompliance(services: Services, call: Call): Promise<Message> {
  const { found, gaps } = await gather(services, call.appliances, DEVICES);
  const behind = found
    .filter(({ item }) => isBehind(item))
    .sort((a, b) => compareNames(a.item.name, b.item.name));
  const page = await turnTo(services, call, intoPages(labelledRows(services, behind, row)));
  const heading = md`*Firmware* · ${tally(found.map(({ item }) => item))}`;
  return message(heading, [
    section(heading),
    lines(page.rows),
    gapNotes(gaps),
    behind.length > 0 && context(HOW_TO_UPDATE),
    page.controls,
  ]);
}

export function complianceOf({ client }: Appliance, { target, id }: Target): Promise<Description> {
  return target === "device" ? ofDevice(client, id) : ofDeployment(client, id);
}

async function ofDevice(client: AsmClient, id: string): Promise<Description> {
  const fetched = await client.devices.get(id);
  const { firmware = [], firmwareUpdatedAt } = fetched.model;
  const { icon, word } = COMPLIANCE_LABELS[await client.firmware.compliance(fetched)];
  const versions = firmware.map(({ name, version }) => join([name, version]));
  return {
    headline: `${icon} ${word}`,
    facts: {
      "Last updated": firmwareUpdatedAt === undefined ? undefined : time(firmwareUpdatedAt),
    },
    rows: titled("Firmware", versions),
  };
}

async function ofDeployment(client: AsmClient, id: string): Promise<Description> {
  const devices = await inventoryOf(client, await client.deployments.read(id));
  // The report checks against the deployment's own catalog, which need not be the default one.
  const hasReport = !client.product.lacks("compliance-report");
  const report = hasReport ? (await client.firmware.report(id)).items : [];
  const checked = devices.map((device) => {
    const reported = report.find(({ refId }) => refId === device.id)?.compliance;
    return device.compliance === "na"
      ? device
      : { ...device, compliance: reported ?? device.compliance };
  });
  return { headline: tally(checked), rows: checked.map(row) };
}
