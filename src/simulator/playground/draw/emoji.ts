const EMOJI = new Map(
  Object.entries({
    alarm_clock: "⏰",
    arrows_counterclockwise: "🔄",
    bell: "🔔",
    black_circle: "⚫",
    calendar: "📆",
    eyes: "👀",
    fire: "🔥",
    gear: "⚙️",
    grey_question: "❔",
    heavy_check_mark: "✔️",
    hourglass: "⌛",
    hourglass_flowing_sand: "⏳",
    information_source: "ℹ️",
    large_blue_circle: "🔵",
    large_green_circle: "🟢",
    large_orange_circle: "🟠",
    large_yellow_circle: "🟡",
    lock: "🔒",
    mag: "🔍",
    mute: "🔇",
    no_bell: "🔕",
    no_entry: "⛔",
    no_entry_sign: "🚫",
    question: "❓",
    raised_hand: "✋",
    red_circle: "🔴",
    rocket: "🚀",
    rotating_light: "🚨",
    warning: "⚠️",
    wastebasket: "🗑️",
    white_check_mark: "✅",
    white_circle: "⚪",
    x: "❌",
  }),
);

/** A name that is not in the short list above stays as it was written. */
export function withEmoji(text: string): string {
  return text.replace(/:([a-z_]+):/g, (written, name: string) => EMOJI.get(name) ?? written);
}
