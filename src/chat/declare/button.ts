import type { Role } from "../../access/role.ts";
import type { Services } from "../../operations/services.ts";
import type { ButtonSpec } from "../../slack/blocks.ts";
import type { Answer, Call, Subject } from "./call.ts";

/** What a click does. Anyone who sees a button can press it, so each click is checked. */
export interface ButtonHandler {
  button: ButtonSpec;
  role: Role;
  /** A changing click is stored before it is acknowledged. */
  changes?: boolean;
  /** What the id in the button stands for, so that even a refused click is audited against it. */
  subject?(services: Services, id: string): Promise<Subject | undefined>;
  run(services: Services, call: Call, id: string): Promise<Answer>;
}
