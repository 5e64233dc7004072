import type { ModalView } from "@slack/types";
import { Refusal } from "../text/refusal.ts";
import { type Block, plain, plainBlocks } from "./blocks.ts";
import { type Content, flatten, withinLimits } from "./message.ts";

export type { ModalView };

export interface HomeView {
  type: "home";
  blocks: Block[];
}

export interface ModalSpec {
  title: string;
  /** Makes the modal a form: the declaration that handles it, its button, and an id it carries. */
  form?: { id: string; submit: string; subject: string };
  close?: string;
}

const MOST_BLOCKS = 100;
/** Slack takes 250 kB. The rest is for what surrounds the blocks. */
const MOST_BYTES = 240_000;
/** At three bytes each, these leave room for the markup of every block. */
const MOST_CHARACTERS = 60_000;

export function modal({ title, form, close = "Close" }: ModalSpec, content: Content): ModalView {
  const blocks = plainBlocks(flatten(content));
  if (form && (blocks.length > MOST_BLOCKS || bytesOf(blocks) > MOST_BYTES)) {
    const next = "Shorten its longest values, or give them in the command.";
    throw new Refusal("limit", `This form is more than Slack can show. ${next}`);
  }
  return {
    type: "modal",
    title: plain(title, 24),
    close: plain(close, 24),
    blocks: withinViewLimits(blocks),
    ...(form && {
      callback_id: form.id,
      submit: plain(form.submit, 24),
      private_metadata: form.subject,
    }),
  };
}

export function homeView(content: Content): HomeView {
  return { type: "home", blocks: withinViewLimits(flatten(content)) };
}

/** A form is never cut, since it would be sent without the inputs that fell off. */
export function withinViewLimits(blocks: Block[]): Block[] {
  const isForm = blocks.some(({ type }) => type === "input");
  return isForm ? blocks : withinLimits(blocks, MOST_BLOCKS, MOST_CHARACTERS);
}

/** What something takes of a view's size. */
export function bytesOf(part: unknown): number {
  return Buffer.byteLength(JSON.stringify(part));
}
