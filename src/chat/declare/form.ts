import type { Role } from "../../access/role.ts";
import type { Services } from "../../operations/services.ts";
import type { ButtonSpec } from "../../slack/blocks.ts";
import type { Choice } from "../../slack/inputs.ts";
import type { FormEvent, FormState } from "../../slack/requests.ts";
import type { ModalView } from "../../slack/views.ts";

export interface Filled extends FormState {
  user: string;
}

export type Submitted =
  | { type: "errors"; errors: Record<string, string> }
  | { type: "view"; view: ModalView }
  | { type: "close" }
  /** Goes on as a click of this button, whose answer then takes the form's place. */
  | { type: "continue"; button: ButtonSpec; id: string };

/** `submit` and `search` must answer within Slack's three seconds, so they ask no appliance. */
export interface FormHandler {
  /** On open modals: never change it. */
  id: string;
  role: Role;
  submit(services: Services, form: Filled): Promise<Submitted>;
  /** A watched input was changed, or one of the form's own buttons was pressed. */
  redraw?(services: Services, form: Filled, event: FormEvent): Promise<ModalView | undefined>;
  search?(services: Services, form: Filled, field: string, query: string): Promise<Choice[]>;
}
