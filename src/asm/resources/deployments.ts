import { ApiResource, fetchedFrom } from "../api.ts";
import {
  type DeployRequest,
  deployBody,
  type FilledTemplate,
  filledTemplate,
} from "../edits/deploy-body.ts";
import { flagged } from "../edits/run-flags.ts";
import { addServerCopy, type ServerCopy } from "../edits/server-copy.ts";
import { unlessNoSuchCall, unsent } from "../error.ts";
import type { RowMemory } from "../lists/lists.ts";
import type { Listing } from "../lists/paging.ts";
import type { Component } from "../models/component.ts";
import {
  type ServerAvailability,
  serverAvailability,
  type Validation,
  validation,
} from "../models/deploy-checks.ts";
import { type Deployment, deployment } from "../models/deployment.ts";
import { showable } from "../models/messages.ts";
import { AsmDocument, type Fetched } from "../wire/document.ts";
import type { Part } from "../wire/part.ts";

export interface ForgetOptions {
  serversInInventory?: "keep" | "remove" | undefined;
  serversManagedState?: "managed" | "unmanaged" | undefined;
}

export interface DeploymentChanges {
  name?: string | undefined;
  description?: string | undefined;
}

const ROOT = "Deployment";

function componentsById({ components, name }: Deployment, ids: readonly string[]): Component[] {
  return ids.map((id) => {
    const found = components.find((component) => component.id === id);
    if (!found) throw unsent("rejected", `${name} has no component "${id}". Read it again.`);
    return found;
  });
}

/** Each change makes one write and no read: the caller decides on the document that is sent. */
export class Deployments extends ApiResource {
  readonly #memory: RowMemory<Deployment> = { known: new Map() };

  list(): Promise<Listing<Deployment>> {
    return this.api.lists.paged("deployment", [ROOT], { memory: this.#memory });
  }

  get(id: string): Promise<Fetched<Deployment>> {
    return this.api.get(deployment, [ROOT, id]);
  }

  read(id: string): Promise<Deployment> {
    return this.api.read(deployment, [ROOT, id]);
  }

  /** The deployments that use a device. */
  usingDevice(deviceId: string): Promise<Listing<Deployment>> {
    return this.api.lists.whole("deployment", [ROOT, "device", deviceId]);
  }

  /** Gives `undefined` when the appliance accepted it but did not show the new deployment. */
  async create(request: DeployRequest): Promise<Deployment | undefined> {
    return this.api.create(deployment, [ROOT], deployBody(request, this.api.product));
  }

  /** Changes nothing. Gives `undefined` where the appliance has no such check. */
  async validate(request: DeployRequest): Promise<Validation | undefined> {
    if (this.api.product.lacks("validate")) return undefined;
    const body = deployBody(request, this.api.product);
    const reply = await this.api.ask([ROOT, "validate"], body).catch(unlessNoSuchCall);
    if (!reply) return undefined;
    const { valid, messages } = fetchedFrom(validation, reply).model.deploymentValid;
    return { valid, messages: showable(messages) };
  }

  /** Changes nothing. Gives `undefined` where the appliance has no such check. */
  async availableServers(request: FilledTemplate): Promise<ServerAvailability | undefined> {
    const reply = await this.api
      .ask([ROOT, "filter", "1"], filledTemplate(request))
      .catch(unlessNoSuchCall);
    return reply && fetchedFrom(serverAvailability, reply).model;
  }

  /** Destroys every component but those in `keep`, which cannot be servers or VMs. */
  async teardown(
    fetched: Fetched<Deployment>,
    options: { keep: readonly string[] },
  ): Promise<void> {
    this.api.require("teardown");
    const kept = componentsById(fetched.model, options.keep);
    const machine = kept.find(({ type }) => type === "server" || type === "virtualmachine");
    if (machine) {
      throw unsent("rejected", `${machine.name} cannot be kept: servers and VMs always go.`);
    }
    const doomed = fetched.model.components.filter((each) => !kept.includes(each));
    const ids = doomed.map(({ id }) => id);
    await this.#put(fetched, flagged(fetched, ["teardown"], ids));
  }

  async scaleDown(fetched: Fetched<Deployment>, componentIds: readonly string[]): Promise<void> {
    this.api.require("scale-down");
    if (componentsById(fetched.model, componentIds).length === 0) {
      throw unsent("rejected", "Name at least one component to remove.");
    }
    await this.#put(fetched, flagged(fetched, ["teardown", "individualTeardown"], componentIds));
  }

  /** Sets no flag, so it starts no run. */
  async update(
    fetched: Fetched<Deployment>,
    { name, description }: DeploymentChanges,
  ): Promise<void> {
    const draft = flagged(fetched, [], []);
    draft.set({ deploymentName: name, deploymentDescription: description });
    await this.#put(fetched, draft);
  }

  async retry(fetched: Fetched<Deployment>): Promise<void> {
    await this.#put(fetched, flagged(fetched, ["retry"], []));
  }

  async scaleUp(fetched: Fetched<Deployment>, copy: ServerCopy): Promise<void> {
    const draft = flagged(fetched, ["retry", "scaleUp"], []);
    addServerCopy(draft, fetched.model.components, copy);
    await this.#put(fetched, draft);
  }

  async migrate(deploymentId: string, serverRefId: string): Promise<void> {
    this.api.require("migrate");
    const path = [ROOT, "migrate", deploymentId, serverRefId];
    await this.api.write("PUT", path, new AsmDocument("json", JSON.stringify(deploymentId)));
  }

  async cancel(fetched: Fetched<Deployment>): Promise<void> {
    this.api.require("cancel");
    await this.api.write("POST", [ROOT, fetched.model.id, "cancel"], flagged(fetched, [], []));
  }

  /** Drops the record and leaves the machines running. It is not a teardown. */
  async forget(id: string, options: ForgetOptions = {}): Promise<void> {
    const { serversInInventory, serversManagedState } = options;
    if (serversInInventory || serversManagedState) this.api.require("forget-flags");
    const query = { serversInInventory, serversManagedState };
    await this.api.write("DELETE", [ROOT, id], undefined, query);
  }

  #put({ model }: Fetched<Deployment>, draft: Part): Promise<void> {
    return this.api.write("PUT", [ROOT, model.id], draft);
  }
}
