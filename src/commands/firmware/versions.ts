import { orAsmError } from "../../asm/error.ts";
import { type AsmClient, AsmError, type Device } from "../../asm/index.ts";
import { readEach } from "../../operations/records/evidence.ts";
import type { PlanSection } from "../../store/operation-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { count } from "../../text/words.ts";

/** Each costs a call to the appliance, and a plan can have hundreds of devices. */
const MOST_READ = 20;

/** From which version to which the devices go. Those that go the same way share a line. */
export async function versionsSection(client: AsmClient, devices: Device[]): Promise<PlanSection> {
  const behind = devices.filter(({ compliance }) => compliance !== "compliant");
  const read = await readEach(behind.slice(0, MOST_READ), async (_, device) => ({
    name: device.name,
    steps: await stepsOf(client, device),
  }));
  const items = [...groupBy(read, ({ steps }) => steps)].map(
    ([steps, alike]) => `${alike.map(({ name }) => name).join(", ")}: ${steps}`,
  );
  const unread = behind.length - read.length;
  if (unread > 0) items.push(`Not read for ${count(unread, "more device")}`);
  return { title: "Versions", items };
}

/** A report only informs the approver, so a failure to read one stops nothing. */
async function stepsOf(client: AsmClient, { id, firmware = [] }: Device): Promise<string> {
  const report = await orAsmError(client.firmware.deviceReport(id));
  const components = report instanceof AsmError ? undefined : report?.components;
  if (!components) {
    const present = firmware.map(({ name, version }) => `${name} ${version ?? "unknown"}`);
    return [...present, "the appliance did not say which versions it would install"].join("; ");
  }
  const steps = components
    .filter(({ current, target, isCompliant }) => !isCompliant && current !== target)
    .map(({ name, current = "unknown", target = "unknown" }) => `${name} ${current} → ${target}`);
  return steps.join("; ") || "its report shows no newer version";
}
