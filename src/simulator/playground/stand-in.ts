// What the drawing code takes from the Slack stand-in, so that both read Block Kit the same way.
export type { Block } from "../slack/block-kit/blocks.ts";
export type { Option, Text } from "../slack/block-kit/composition.ts";
export { type Element, optionsOf } from "../slack/block-kit/elements.ts";
export { type Field, findField, takesMany } from "../slack/block-kit/fields.ts";
export { type Cell, seriesOf, type Task } from "../slack/block-kit/newer-blocks.ts";
export type { Inline, Paragraph } from "../slack/block-kit/rich-text.ts";
export { type Span, spansOf } from "../slack/block-kit/spans.ts";
export type { Surface } from "../slack/person/actions.ts";
export { BOT_NAME, directChannelId } from "../slack/workspace/directory.ts";
export { type Message, shownInChannel } from "../slack/workspace/messages.ts";
