import type { Option } from "../block-kit/composition.ts";
import { optionsOf } from "../block-kit/elements.ts";
import { type Field, findField, stateOf, takesMany } from "../block-kit/fields.ts";
import { parseSuggestions } from "../block-kit/surfaces.ts";
import { type Surface, sendAction, whereabouts } from "./actions.ts";
import { type Actor, type Interaction, interactive, type Repeatable } from "./actor.ts";
import { pick, type Which } from "./pick.ts";

const DEFAULT_MIN_QUERY_LENGTH = 3;

export interface InputOptions extends Which, Repeatable {
  /** The open modal, or else Home, when left out. */
  in?: Surface;
}

/** Text, a file's content, or the labels or values of options. An empty string or list clears the input. */
export type Entry = string | number | string[] | Uint8Array;

interface Located {
  surface: Surface;
  field: Field;
}

function currentFields({ views }: Actor, surface: Surface): Field[] {
  return "ts" in surface ? surface.fields : (views.find(surface.id)?.fields ?? []);
}

function locate(actor: Actor, label: string, options: InputOptions): Located {
  const { views, user } = actor;
  const surface = options.in ?? views.modals(user.id).at(-1) ?? views.home(user.id);
  if (!surface) throw new Error(`${user.name} has no view open in which to find "${label}".`);
  return { surface, field: pick("input", currentFields(actor, surface), label, options) };
}

async function suggest(
  actor: Actor,
  { surface, field }: Located,
  query: string,
): Promise<Option[]> {
  const { element } = field;
  if (element.type !== "external_select" && element.type !== "multi_external_select") {
    throw new Error(`"${field.label}" is a ${element.type}, which asks the app for nothing.`);
  }
  if (query.length < (element.min_query_length ?? DEFAULT_MIN_QUERY_LENGTH)) return [];
  const envelope = interactive(actor, "block_suggestion", {
    ...whereabouts(actor, surface),
    block_id: field.blockId,
    action_id: element.action_id,
    value: query,
  });
  await actor.courier.deliver(envelope, (ack) => {
    field.suggestions = parseSuggestions(ack);
  });
  return field.suggestions;
}

async function choose(actor: Actor, located: Located, wanted: string): Promise<Option> {
  const { element, value, suggestions, label } = located.field;
  const among = (options: Option[]): Option | undefined =>
    options.find((one) => one.value === wanted) ?? options.find((one) => one.text.text === wanted);
  const isFixed = "options" in element || "option_groups" in element;
  const seen = isFixed
    ? optionsOf(element)
    : [...suggestions, ...(Array.isArray(value) ? value : [])];
  const offered = isFixed || among(seen) ? seen : await suggest(actor, located, wanted);
  const option = among(offered);
  if (option) return option;
  const labels = offered.map(({ text }) => `"${text.text}"`).join(", ") || "none";
  throw new Error(`"${label}" has no option "${wanted}". Those offered are: ${labels}.`);
}

/** Uploads a file with this content, and gives its address. */
function attach({ workspace, attachments }: Actor, content: string | Uint8Array): string {
  const id = workspace.newId("F");
  attachments.set(id, content);
  return `${workspace.url}files-pri/${id}`;
}

async function entered(actor: Actor, located: Located, entry: Entry): Promise<Field["value"]> {
  const { value, element, label } = located.field;
  if (entry instanceof Uint8Array && element.type === "file_input") return attach(actor, entry);
  const wanted = [entry].flat().map(String).filter(Boolean);
  if (wanted.length > 1 && !takesMany(element)) throw new Error(`"${label}" takes one value.`);
  if (element.type === "file_input" && wanted[0]) return attach(actor, wanted[0]);
  if (typeof value === "string") return wanted[0] ?? "";
  return Promise.all(wanted.map((one) => choose(actor, located, one)));
}

export async function fill(
  actor: Actor,
  label: string,
  entry: Entry,
  options: InputOptions = {},
): Promise<Interaction | undefined> {
  const located = locate(actor, label, options);
  const { surface, field: before } = located;
  const value = await entered(actor, located, entry);
  // The app may have redrawn the view while its options were being fetched.
  const { blockId, element } = before;
  const field = findField(currentFields(actor, surface), blockId, element.action_id) ?? before;
  Object.assign(field, { value, touched: true });
  if (!("ts" in surface)) delete surface.errors[blockId];
  actor.workspace.changes.emit("change");
  if (!field.dispatches) return undefined;
  return sendAction(actor, surface, { blockId, element, detail: stateOf(field) }, options);
}

export async function search(
  actor: Actor,
  label: string,
  query: string,
  options: InputOptions = {},
): Promise<Option[]> {
  return suggest(actor, locate(actor, label, options), query);
}
