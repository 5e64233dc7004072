import { z } from "zod";
import { flag, many, maybe, number, requiredText, squash, text } from "./fields.ts";
import { type Parameter, parameter } from "./parameter.ts";
import { type MaybeFaulty, noteFaults, SOUND_COMPONENT } from "./soundness.ts";

export interface Resource {
  id: string;
  name: string;
  parameters: Parameter[];
}

export interface Component extends MaybeFaulty {
  id: string;
  name: string;
  /** `server`, `storage`, `cluster`, `virtualmachine`, `service`, `scaleio`... */
  type: string;
  asmGuid?: string | undefined;
  puppetCertName?: string | undefined;
  instances?: number | undefined;
  /** Whether the latest teardown or scale-down marked it for removal. */
  teardown?: boolean | undefined;
  relatedIds: string[];
  resources: Resource[];
}

const resource = z
  .object({ id: requiredText, displayName: text, parameters: many(parameter) })
  .transform(({ id, displayName, parameters }): Resource => {
    return { id, name: displayName ?? id, parameters };
  });

const mapKeys = z
  .looseObject({ entry: many(z.object({ key: requiredText })) })
  .transform(({ entry, ...json }) => [...entry.map(({ key }) => key), ...Object.keys(json)]);

const readable = z
  .object({
    id: requiredText,
    name: text,
    type: text,
    asmGUID: text,
    puppetCertName: text,
    instances: number,
    teardown: flag,
    relatedComponents: maybe(mapKeys),
    resources: many(resource),
  })
  .transform(
    (wire): Component => ({
      id: wire.id,
      name: wire.name ?? wire.id,
      type: squash(wire.type ?? "unknown"),
      asmGuid: wire.asmGUID,
      puppetCertName: wire.puppetCertName,
      instances: wire.instances,
      teardown: wire.teardown,
      relatedIds: wire.relatedComponents ?? [],
      resources: wire.resources,
    }),
  );

export const component = noteFaults(SOUND_COMPONENT, readable);
