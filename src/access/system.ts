/** Stands where a Slack user id would, for what the bot does by itself. It holds no role. */
export const SYSTEM = "asm-bot";
