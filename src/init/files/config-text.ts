import { type Document, isMap, parseDocument, Scalar, visit, YAMLMap, YAMLSeq } from "yaml";
import type { Role } from "../../access/role.ts";
import type { Channels } from "../../config/appliance.ts";
import { faultsIn } from "../../config/yaml-faults.ts";
import { DEFAULT_COMMAND } from "../../text/command-name.ts";
import { SetupError } from "../../text/refusal.ts";
import type { Named } from "../name-book.ts";

export interface Answers {
  command: string;
  name: string;
  passwordVariable: string;
  appliance: {
    url: string;
    product: string;
    username: string;
    domain: string | undefined;
    tls: { fingerprint: string } | undefined;
  };
  channels: Record<keyof Channels, Named>;
  roles: Record<Role, Named[]>;
}

const HEAD = " docs/configuration.md describes every key. Secrets are in .env.";
const TAIL = ` Deployments with these names cannot be harmed from Slack at all.\n protected: ["prod-*"]`;

export function openConfig(text: string, file: string): Document {
  const document = parseDocument(text, { schema: "failsafe", merge: true });
  const isMapOrEmpty = document.contents === null || isMap(document.contents);
  if (!isMapOrEmpty || faultsIn(document, text).length > 0) {
    throw new SetupError(`${file} cannot be read. Move it away, or let asm-bot doctor say why.`);
  }
  visit(document, {
    Alias(_key, { source }) {
      const danger = "so an answer could change another key too";
      throw new SetupError(`${file} has the alias *${source}, ${danger}. Edit it by hand.`);
    },
  });
  return document;
}

/** Sets the keys that were asked about. Every other key and comment of the file stays. */
export function configText(text: string, file: string, answers: Answers): string {
  const { command, name, passwordVariable, appliance, channels, roles } = answers;
  const document = openConfig(text, file);
  if (!text.trim()) Object.assign(document, { commentBefore: HEAD, comment: TAIL });
  const root = isMap(document.contents) ? document.contents : new YAMLMap();
  document.contents = root;
  if (command !== DEFAULT_COMMAND || root.has("command")) root.set("command", command);

  const own = mapIn(mapIn(root, "appliances"), name);
  own.set("url", appliance.url);
  own.set("product", appliance.product);
  own.set("username", literal(appliance.username));
  own.set("password", `\${${passwordVariable}}`);
  if (appliance.domain) own.set("domain", literal(appliance.domain));
  if (appliance.tls) own.set("tls", document.createNode(appliance.tls));
  else if (own.hasIn(["tls", "fingerprint"])) own.delete("tls");

  for (const [use, channel] of Object.entries(channels)) {
    mapIn(root, "channels").set(use, commented(channel));
  }
  for (const [role, holders] of Object.entries(roles)) {
    const list = Object.assign(new YAMLSeq(), { items: holders.map(commented) });
    mapIn(root, "roles").set(role, list);
  }
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

/** The map under `key`, in block style, which has room for a comment on each line. */
function mapIn(parent: YAMLMap, key: string): YAMLMap {
  const present = parent.get(key);
  const map = isMap(present) ? present : new YAMLMap();
  map.flow = false;
  parent.set(key, map);
  return map;
}

function commented({ id, name }: Named): Scalar {
  return Object.assign(new Scalar(id), { comment: name ? ` ${name}` : null });
}

/** Text that the config's reader will not take for a variable. */
function literal(text: string): string {
  return text.replace(/\$\{[A-Za-z_]\w*\}/g, "$$$&");
}
