import { ApiResource } from "../api.ts";
import { filledTemplate, type ParameterValue } from "../edits/deploy-body.ts";
import { clearSecrets } from "../edits/passwords.ts";
import { detachMachines } from "../edits/server-copy.ts";
import { redeclared, type TemplateFile, withoutPasswords } from "../edits/template-file.ts";
import type { Listing } from "../lists/paging.ts";
import { type Template, template, unsavedTemplate } from "../models/template.ts";
import { edited, type Fetched, newDraft } from "../wire/document.ts";
import type { Fields, Part } from "../wire/part.ts";
import { textOf } from "../wire/payload.ts";
import { secretsIn } from "../wire/secrets.ts";

export interface TemplateChanges {
  name?: string | undefined;
  description?: string | undefined;
  category?: string | undefined;
}

export interface NewTemplate extends TemplateChanges {
  name: string;
}

/** Without a password, PowerFlex Manager uses the one that protects its backups. */
export interface Encryption {
  encryptionPassword?: string | undefined;
}

const ROOT = "ServiceTemplate";

function fieldsOf({ name, description, category }: TemplateChanges): Fields {
  return { templateName: name, templateDescription: description, category };
}

function encryptionFields({ encryptionPassword }: Encryption): Fields {
  return { encryptionPassword, useEncPwdFromBackup: encryptionPassword === undefined };
}

function exportRequest(draft: Part, encryption: Encryption): Part {
  const request = newDraft(
    draft.format,
    "ServiceTemplateExportRequest",
    encryptionFields(encryption),
  );
  request.embed("serviceTemplate", draft);
  return request;
}

export class Templates extends ApiResource {
  list(): Promise<Listing<Template>> {
    return this.api.lists.paged("template", [ROOT]);
  }

  /** The template as a deploy needs it. */
  get(id: string): Promise<Fetched<Template>> {
    return this.api.getExisting(template, [ROOT, id], this.api.product.templateQuery);
  }

  /** The template as it is stored, to change or export. PowerFlex tells the two apart. */
  getStored(id: string): Promise<Fetched<Template>> {
    return this.api.getExisting(template, [ROOT, id]);
  }

  /** The template that the appliance makes from one device's configuration. */
  fromDevice(deviceId: string): Promise<Fetched<Template>> {
    return this.api.getExisting(unsavedTemplate, [ROOT, "device", deviceId]);
  }

  /** Makes a draft: empty, or with the components of `from`. */
  async create(details: NewTemplate, from?: Fetched<Template>): Promise<Template | undefined> {
    const fields = { ...fieldsOf(details), id: null, draft: true };
    const body = from ? edited(from, fields) : this.api.draft(ROOT, fields);
    return this.api.create(template, [ROOT], body);
  }

  /** Makes a draft of what `fromDevice` gave, without its passwords or its ties to machines. */
  async createDetached(
    details: NewTemplate,
    from: Fetched<Template>,
  ): Promise<Template | undefined> {
    const body = edited(from, {
      ...fieldsOf(details),
      id: null,
      draft: true,
      templateLocked: false,
    });
    if (body.text("originalTemplateId")) body.set({ originalTemplateId: null });
    detachMachines(body);
    clearSecrets(body);
    return this.api.create(template, [ROOT], body);
  }

  async update(
    fetched: Fetched<Template>,
    changes: TemplateChanges,
    values: readonly ParameterValue[] = [],
  ): Promise<void> {
    const body = filledTemplate({ template: fetched, values });
    body.set(fieldsOf(changes));
    await this.api.write("PUT", [ROOT, fetched.model.id], body);
  }

  async publish(fetched: Fetched<Template>): Promise<void> {
    await this.api.write("PUT", [ROOT, fetched.model.id], edited(fetched, { draft: false }));
  }

  async copy(fetched: Fetched<Template>, details: NewTemplate): Promise<Template | undefined> {
    const body = edited(fetched, fieldsOf(details));
    if (!this.api.product.clonesTemplates) {
      return this.api.create(template, [ROOT, fetched.model.id, "copy"], body);
    }
    body.set({ draft: true, templateLocked: false, inConfiguration: false });
    return this.api.create(template, [ROOT, "cloneTemplate"], body);
  }

  mapToPhysicalResources(id: string): Promise<Template | undefined> {
    return this.api.create(unsavedTemplate, [ROOT, id, "mapToPhysicalResources"]);
  }

  /** The file holds no readable password: they are cleared in the request and in the reply. */
  async export(fetched: Fetched<Template>, encryption: Encryption = {}): Promise<TemplateFile> {
    const draft = fetched.document.draft();
    clearSecrets(draft);
    const body = this.api.product.exportTakesPassword ? exportRequest(draft, encryption) : draft;
    const reply = await this.api.ask([ROOT, "export"], body);
    return withoutPasswords(textOf(reply), secretsIn(fetched.document.data()));
  }

  async import(
    file: NewTemplate & Encryption & { content: string },
  ): Promise<Template | undefined> {
    const { name: templateName, description, category } = file;
    const content = redeclared(file.content);
    const fields = { templateName, description, category, content, ...encryptionFields(file) };
    const body = this.api.draft("ServiceTemplateUploadRequest", fields);
    return this.api.create(template, [ROOT, "upload"], body);
  }

  delete(id: string): Promise<void> {
    return this.api.write("DELETE", [ROOT, id]);
  }
}
