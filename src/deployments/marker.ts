// A deploy writes its operation's id into the description. After a lost reply, that is how the bot
// tells its own deployment from someone else's of the same name.

export function descriptionFor(operationId: string): string {
  return `Deployed from Slack (asm-bot ${operationId})`;
}

export function operationIdIn(description: string | undefined): string | undefined {
  return description?.match(/\(asm-bot (op-[0-9a-f]+)\)/)?.[1];
}
