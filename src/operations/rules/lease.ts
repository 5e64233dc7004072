import type { Operation } from "../../store/operation-record.ts";
import { formatDuration } from "../../text/duration.ts";
import type { Breach, Facts } from "./breach.ts";

export function leaseRule(
  { lease = 0 }: Pick<Operation, "lease">,
  { config }: Pick<Facts, "config">,
): Breach[] {
  const { max } = config.leases;
  if (max === undefined || lease <= max) return [];
  const limit = `A lease may have up to ${formatDuration(max)} left (leases.max)`;
  const excess = formatDuration(Math.max(lease - max, 1000));
  return [
    {
      rule: "lease",
      key: "max",
      text: `${limit}, and this would leave ${formatDuration(lease)}.`,
      wayOn: `Ask for ${excess} less, and extend it nearer its end.`,
    },
  ];
}
