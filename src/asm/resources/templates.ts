import type { Listing } from "../lists/paging.ts";
import { type Template, template } from "../models/template.ts";
import type { Fetched } from "../wire/document.ts";
import { ApiResource } from "./resource.ts";

const ROOT = "ServiceTemplate";

export class Templates extends ApiResource {
  list(): Promise<Listing<Template>> {
    return this.api.lists.paged("template", [ROOT]);
  }

  get(id: string): Promise<Fetched<Template>> {
    return this.api.get(template, [ROOT, id], this.api.product.templateQuery);
  }
}
