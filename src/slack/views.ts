import type { HomeView, ModalView } from "@slack/types";
import { plain } from "./blocks.ts";
import { type Content, flatten, withinLimits } from "./message.ts";

export type { HomeView, ModalView };

export interface ModalSpec {
  title: string;
  /** Makes the modal a form: the declaration that handles it, its button, and an id it carries. */
  form?: { id: string; submit: string; subject: string };
  close?: string;
}

const MOST_BLOCKS = 100;

export function modal({ title, form, close = "Close" }: ModalSpec, content: Content): ModalView {
  return {
    type: "modal",
    title: plain(title, 24),
    close: plain(close, 24),
    blocks: withinLimits(flatten(content), MOST_BLOCKS, Number.POSITIVE_INFINITY),
    ...(form && {
      callback_id: form.id,
      submit: plain(form.submit, 24),
      private_metadata: form.subject,
    }),
  };
}

export function homeView(content: Content): HomeView {
  return {
    type: "home",
    blocks: withinLimits(flatten(content), MOST_BLOCKS, Number.POSITIVE_INFINITY),
  };
}
