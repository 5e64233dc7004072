import { surveyServers } from "../deployments/placement.ts";
import { child, type Doc, flag, recordDate, text } from "../document.ts";
import { columns, queriedList } from "../http/list-query.ts";
import { documentReply, EMPTY_OK, NO_CONTENT, type Reply, textReply } from "../http/reply.ts";
import { bodyOf, type Call, type Route, route } from "../http/route.ts";
import { BEFORE_POWERFLEX_4, isPowerFlex } from "../products.ts";
import { found, invalid } from "../refusal.ts";
import { requireFreeName } from "../require-free-name.ts";
import { briefRow, nextId, type State } from "../state.ts";
import { requireWhole } from "../wire/require-whole.ts";
import { briefTemplate, componentsOf, isServerComponent } from "./components.ts";
import { templateFromDevice } from "./from-device.ts";
import { filePassword, readTemplateFile, writeTemplateFile } from "./template-file.ts";

const ROOT = "ServiceTemplate";
const COLUMNS = columns("id draft category createdBy createdDate updatedBy updatedDate", {
  name: "templateName",
  description: "templateDescription",
});

export const templateRoutes: Route[] = [
  route("GET /ServiceTemplate", ({ state, query }) => {
    const all = [...state.templates.values()];
    const isFull = query.get("full") === "true" && isPowerFlex(state.product);
    const rows = isFull ? all : all.map((each) => briefRow(state, each, briefTemplate));
    return queriedList(ROOT, rows, COLUMNS, query);
  }),
  route("POST /ServiceTemplate", (call) => create(call.state, bodyOf(call, ROOT))),
  route("POST /ServiceTemplate/export", exportFile, { changesNothing: true }),
  route("POST /ServiceTemplate/upload", upload),
  route("POST /ServiceTemplate/cloneTemplate", clone, { products: ["powerflex-4"] }),
  route("GET /ServiceTemplate/device/*", ({ state, id }) =>
    documentReply(ROOT, templateFromDevice(state, id)),
  ),
  route("GET /ServiceTemplate/*", ({ state, id }) =>
    isPowerFlex(state.product) && !state.templates.has(id)
      ? EMPTY_OK
      : documentReply(ROOT, byId(state, id)),
  ),
  route("PUT /ServiceTemplate/*", update),
  route("DELETE /ServiceTemplate/*", ({ state, id }) => {
    requireUnlocked(byId(state, id));
    state.templates.delete(id);
    return NO_CONTENT;
  }),
  route(
    "POST /ServiceTemplate/*/copy",
    (call) => createDraft(call.state, byId(call.state, call.id), bodyOf(call, ROOT)),
    { products: BEFORE_POWERFLEX_4 },
  ),
  route("POST /ServiceTemplate/*/mapToPhysicalResources", mapToServers),
];

function byId(state: State, id: string): Doc {
  return found(state.templates.get(id), `Template ${id}`);
}

function create(state: State, fields: Doc): Reply {
  requireFreeName(state.templates, "templateName", fields);
  const id = nextId(state);
  const template = { draft: true, ...fields, id, createdDate: recordDate(state.now()) };
  state.templates.set(id, template);
  return documentReply(ROOT, template, 201);
}

function createDraft(state: State, source: Doc, naming: Doc): Reply {
  return create(state, {
    ...structuredClone(source),
    templateName: text(naming, "templateName"),
    templateDescription: naming.templateDescription ?? source.templateDescription ?? "",
    draft: true,
    templateLocked: false,
  });
}

function clone(call: Call): Reply {
  const sent = bodyOf(call, ROOT);
  const source = byId(call.state, text(sent, "id"));
  requireWhole(source, sent, call.format);
  const flags = ["draft", "templateLocked", "inConfiguration"].map((name) => text(sent, name));
  if (flags.join() !== "true,false,false") {
    throw invalid("BAD_FLAGS", "draft must be true, and templateLocked and inConfiguration false.");
  }
  return createDraft(call.state, source, sent);
}

function update(call: Call): Reply {
  const { state, id } = call;
  const stored = byId(state, id);
  const sent = bodyOf(call, ROOT);
  requireUnlocked(stored);
  // Taking a component out is an edit. Every one that stays must come back whole.
  const sentIds = componentsOf(sent).map((component) => component.id);
  const components = componentsOf(stored).filter((component) => sentIds.includes(component.id));
  requireWhole(components.length > 0 ? { ...stored, components } : stored, sent, call.format);
  requireFreeName(state.templates, "templateName", sent, id);
  state.templates.set(id, { ...stored, ...sent, id, updatedDate: recordDate(state.now()) });
  return NO_CONTENT;
}

function exportFile(call: Call): Reply {
  const isEncrypted = call.state.product === "powerflex-4";
  const body = bodyOf(call);
  const named = isEncrypted ? child(body, "serviceTemplate") : body;
  const template = byId(call.state, text(named, "id"));
  const file = writeTemplateFile(template, isEncrypted ? filePassword(body) : undefined);
  return textReply("application/octet-stream", file, 201);
}

function upload(call: Call): Reply {
  const body = bodyOf(call);
  return createDraft(call.state, readTemplateFile(text(body, "content"), filePassword(body)), body);
}

/** No source says what this changes, so it counts as a change. It takes no body. */
function mapToServers({ state, id, rawBody }: Call): Reply {
  if (rawBody !== "") throw invalid("BAD_BODY", "This call takes no body.");
  const template = structuredClone(byId(state, id));
  const { free } = surveyServers(state);
  for (const component of componentsOf(template).filter(isServerComponent)) {
    component.asmGUID = free.shift()?.refId ?? null;
  }
  return documentReply(ROOT, template, 201);
}

function requireUnlocked(template: Doc): void {
  if (flag(template, "templateLocked")) throw invalid("LOCKED", "The template is locked.");
}
