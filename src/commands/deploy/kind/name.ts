import { randomBytes } from "node:crypto";
import { z } from "zod";

export const LONGEST_NAME = 100;

export const deploymentName = z
  .string()
  .trim()
  .min(1, "It cannot be empty.")
  .max(LONGEST_NAME, `It can have up to ${LONGEST_NAME} characters.`)
  .regex(/^\P{Cc}*$/u, "It must be on one line.");

/** `TwoServers-3f9a`. Random, so that two people who deploy at once do not pick the same. */
export function makeName(templateName: string, isTaken: (name: string) => boolean): string {
  const stem = templateName
    .replace(/[^\p{L}\p{N}_]+/gu, "-")
    .slice(0, 40)
    .replace(/^-|-$|\p{Cs}/gu, "");
  const name = `${stem || "deployment"}-${randomBytes(2).toString("hex")}`;
  return isTaken(name) ? makeName(templateName, isTaken) : name;
}

export function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** Held by whatever is about to give a deployment this name. */
export function nameLock(name: string): string {
  return `name:${name.toLowerCase()}`;
}
