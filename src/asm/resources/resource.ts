import type { Api } from "../api.ts";

/** A group of calls on the client, such as `client.templates`. */
export abstract class ApiResource {
  protected readonly api: Api;

  constructor(api: Api) {
    this.api = api;
  }
}
