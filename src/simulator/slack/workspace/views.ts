import { type Field, fieldsOf, stateOf } from "../block-kit/fields.ts";
import type { ViewDefinition } from "../block-kit/surfaces.ts";
import { Malformed, problemAt, Refusal } from "../refusal.ts";
import { APP, TEAM } from "./directory.ts";
import type { Workspace } from "./workspace.ts";

const MOST_STACKED = 3;

/** A modal or a Home tab. An update replaces the record, so look it up again after one. */
export type View = ViewDefinition & {
  id: string;
  hash: string;
  userId: string;
  fields: Field[];
  /** What is shown under each input, by block id. */
  errors: Record<string, string>;
};

export interface Views {
  find(id: string): View | undefined;
  findExternal(externalId: string): View | undefined;
  /** A person's open modals, the visible one last. */
  modals(userId: string): View[];
  home(userId: string): View | undefined;
  push(userId: string, definition: ViewDefinition): View;
  update(view: View, definition: ViewDefinition, hash?: string): View;
  close(...views: View[]): void;
}

export function createViews(workspace: Workspace): Views {
  const open = new Map<string, View>();

  function owned(userId: string, type: View["type"]): View[] {
    return [...open.values()].filter((view) => view.userId === userId && view.type === type);
  }

  function draw(definition: ViewDefinition, id: string, userId: string): View {
    const fields = fieldsOf(definition.blocks, open.get(id)?.fields);
    const view = { ...definition, id, hash: workspace.newId("H"), userId, fields, errors: {} };
    open.set(id, view);
    return view;
  }

  return {
    find: (id) => open.get(id),
    findExternal: (externalId) =>
      [...open.values()].find((view) => view.external_id === externalId),
    modals: (userId) => owned(userId, "modal"),
    home: (userId) => owned(userId, "home")[0],
    push(userId, definition) {
      if (owned(userId, definition.type).length >= MOST_STACKED) {
        const problem = problemAt(["view"], `at most ${MOST_STACKED} modals can be stacked`);
        throw new Malformed("push_limit_reached", problem);
      }
      return draw(definition, workspace.newId("V"), userId);
    },
    update(view, definition, hash) {
      if (hash !== undefined && hash !== view.hash) throw new Refusal("hash_conflict");
      return draw(definition, view.id, view.userId);
    },
    close(...views) {
      for (const { id } of views) open.delete(id);
    },
  };
}

export function stateOnWire(fields: Field[], { omitPrefilled }: Workspace): object {
  const values: Record<string, object> = {};
  for (const field of fields) {
    const state = stateOf(field, omitPrefilled && !field.touched);
    values[field.blockId] = { ...values[field.blockId], [field.element.action_id]: state };
  }
  return { values };
}

export function viewOnWire(view: View, workspace: Workspace): Record<string, unknown> {
  const { userId: _userId, errors: _errors, fields, ...shown } = view;
  const state = stateOnWire(fields, workspace);
  return { ...shown, state, team_id: TEAM.id, app_id: APP.id, bot_id: APP.botId };
}
