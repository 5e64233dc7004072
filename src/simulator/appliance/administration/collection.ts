import { type Doc, without } from "../document.ts";
import { type Columns, queriedList } from "../http/list-query.ts";
import { documentReply, NO_CONTENT, type Reply } from "../http/reply.ts";
import { bodyOf, type Call, type Route, route } from "../http/route.ts";
import { found } from "../refusal.ts";
import { requireFreeName } from "../require-free-name.ts";
import { nextId, type State } from "../state.ts";
import { requireWhole } from "../wire/require-whole.ts";

/** Named records with the usual five calls. */
export interface Collection {
  path: string;
  root: string;
  nameField: string;
  columns: Columns;
  table: (state: State) => Map<string, Doc>;
  /** The field that holds a numeric id, where the record has no `id`. */
  sequenceField?: string;
  checkRecord?: (record: Doc) => void;
  checkRemoval?: (state: State, id: string) => void;
}

export function collectionRoutes(collection: Collection): Route[] {
  const { path, root, table, sequenceField } = collection;
  const byId = ({ state, id }: Call): Doc => found(table(state).get(id), `${root} ${id}`);

  function save(state: State, id: string, fields: Doc): Doc {
    const record = { ...fields, ...(sequenceField ? { [sequenceField]: Number(id) } : { id }) };
    requireFreeName(table(state), collection.nameField, record, id);
    collection.checkRecord?.(record);
    table(state).set(id, record);
    return record;
  }

  function create(call: Call): Reply {
    const id = nextId(call.state);
    const key = sequenceField ? String(call.state.lastId) : id;
    return documentReply(root, save(call.state, key, bodyOf(call)), 201);
  }

  return [
    route(`GET ${path}`, ({ state, query }) =>
      queriedList(root, table(state).values(), collection.columns, query),
    ),
    route(`POST ${path}`, create),
    route(`GET ${path}/*`, (call) => documentReply(root, byId(call))),
    route(`PUT ${path}/*`, (call) => {
      // What is nested, such as a network's ranges, may be replaced as a whole.
      const stored = byId(call);
      const plain = without(stored, (field) => typeof stored[field] === "object");
      requireWhole(plain, bodyOf(call), call.format);
      save(call.state, call.id, bodyOf(call));
      return NO_CONTENT;
    }),
    route(`DELETE ${path}/*`, (call) => {
      byId(call);
      collection.checkRemoval?.(call.state, call.id);
      table(call.state).delete(call.id);
      return NO_CONTENT;
    }),
  ];
}
