import { child, type Doc, isDoc, text, without } from "../document.ts";
import { columns, queriedList } from "../http/list-query.ts";
import { documentReply, NO_CONTENT, type Reply } from "../http/reply.ts";
import { bodyOf, type Call, type Route, route } from "../http/route.ts";
import { found, invalid, Refusal } from "../refusal.ts";
import { requireFreeName } from "../require-free-name.ts";
import { nextId, type State } from "../state.ts";

const ROOT = "asmCredential";
const COLUMNS = columns("id label username type");

/** In XML the kind of a credential is the name of its element. */
const ELEMENTS = new Map([
  ["SERVER", "serverCredential"],
  ["CHASSIS", "chassisCredential"],
  ["IOM", "iomCredential"],
  ["STORAGE", "storageCredential"],
  ["VCENTER", "vCenterCredential"],
  ["SCVMM", "scvmmCredential"],
  ["EM", "emCredential"],
  ["SCALEIO", "scaleIOCredential"],
  ["PS", "PSCredential"],
  ["OS", "OSCredential"],
  ["OS_USER", "OSUserCredential"],
]);

export const credentialRoutes: Route[] = [
  route("GET /Credential", list),
  route("POST /Credential", (call) => save(call, { id: nextId(call.state) }, 201)),
  route("GET /Credential/*", (call) => reply(call, byId(call))),
  route("PUT /Credential/*", (call) => save(call, byId(call), 200)),
  route("DELETE /Credential/*", (call) => {
    if (countUsers(call.state, byId(call)) > 0) throw invalid("IN_USE", "Devices use it.");
    call.state.credentials.delete(call.id);
    return NO_CONTENT;
  }),
];

function byId({ state, id }: Call): Doc {
  return found(state.credentials.get(id), `Credential ${id}`);
}

function list(call: Call): Reply {
  const type = call.query.get("type")?.toUpperCase();
  const all = [...call.state.credentials.values()].filter((each) => !type || each.type === type);
  const page = queriedList("credentialList", all, COLUMNS, call.query);
  const rows = page.rows.map((credential) => shown(call, credential));
  return { ...page, root: "credentialList", rows, isWrapped: true };
}

/** The password comes back too: a caller may not count on the appliance to hold it back. */
function shown({ state, accept }: Call, credential: Doc): Doc {
  const devices = countUsers(state, credential);
  const references = { devices, policies: 0, totalReferences: devices };
  const usage = { [state.product === "powerflex-4" ? "reference" : "references"]: references };
  if (accept === "json") return { credential, ...usage };
  const element = ELEMENTS.get(text(credential, "type")) ?? "credential";
  return { [element]: without(credential, (field) => field === "type"), ...usage };
}

function reply(call: Call, credential: Doc, status = 200): Reply {
  return documentReply(ROOT, shown(call, credential), status);
}

function countUsers(state: State, { id }: Doc): number {
  return [...state.devices.values()].filter(({ credId }) => credId === id).length;
}

function save(call: Call, stored: Doc, status: number): Reply {
  const id = text(stored, "id");
  const sent = sentCredential(call);
  if (call.state.product === "powerflex-4") requirePowerFlexForm(call, sent);
  const credential: Doc = {
    ...stored,
    ...sent,
    id,
    password: sent.password || text(stored, "password"),
  };
  requireFreeName(call.state.credentials, "label", credential, id);
  if (!ELEMENTS.has(text(credential, "type"))) {
    throw invalid("BAD_TYPE", "The kind of the credential is missing or unknown.");
  }
  if (text(credential, "username") === "" || /^[*•]*$/.test(text(credential, "password"))) {
    throw invalid("BAD_BODY", "A credential needs a user name and a password, not a mask.");
  }
  call.state.credentials.set(id, credential);
  return reply(call, credential, status);
}

function requirePowerFlexForm({ xmlRoot, accept }: Call, sent: Doc): void {
  if (xmlRoot !== ROOT) throw new Refusal(415, "BAD_FORMAT", `The body must be XML under ${ROOT}.`);
  if (accept !== "json") throw new Refusal(406, "BAD_FORMAT", "The reply can only be JSON.");
  const lacking = ["protocol", "snmpCommunityString"].filter((field) => text(sent, field) === "");
  if (lacking.length === 0 || !/^(SERVER|IOM)$/.test(text(sent, "type"))) return;
  throw invalid("BAD_BODY", `This kind of credential needs ${lacking.join(" and ")}.`);
}

/** Before PowerFlex 4, how a credential is wrapped is not documented: each likely way is taken. */
function sentCredential(call: Call): Doc {
  const body = bodyOf(call);
  const fields = isDoc(body.credential) ? body.credential : body;
  for (const [type, element] of ELEMENTS) {
    if (call.xmlRoot === element) return { ...body, type };
    if (element in fields) return { ...child(fields, element), type };
  }
  return "type" in fields ? { ...fields, type: text(fields, "type").toUpperCase() } : fields;
}
