import type { Courier } from "../delivery/courier.ts";
import type { Envelope } from "../delivery/envelope.ts";
import { APP, TEAM, teamOf, type User } from "../workspace/directory.ts";
import type { Message } from "../workspace/messages.ts";
import type { State } from "../workspace/state.ts";
import { waitFor } from "../workspace/wait-for.ts";

/** Someone at a Slack client. */
export interface Actor extends State {
  user: User;
  courier: Courier;
}

export interface Repeatable {
  /** Delivers the same payload two times at once. */
  twice?: boolean;
}

export interface Interaction {
  ackMs: number;
  /** What has come so far, in the acknowledgement or through the response_url. */
  answers: Message[];
  /** Waits for the first answer, or for a later one by its index. */
  answer(index?: number): Promise<Message>;
}

export function newTrigger({ triggers, user }: Actor, { twice }: Repeatable): string {
  return triggers.issue(user.id, twice ? 2 : 1);
}

export function interactive({ user }: Actor, type: string, fields: object): Envelope {
  const payload = {
    type,
    api_app_id: APP.id,
    team: TEAM,
    user: { id: user.id, username: user.name, name: user.name, team_id: teamOf(user) },
    enterprise: null,
    is_enterprise_install: false,
    ...fields,
  };
  return { type: "interactive", payload };
}

export async function interact(
  { courier, workspace }: Actor,
  envelope: Envelope,
  options: Repeatable & { answers: Message[]; apply?: (ack: unknown, repeat: boolean) => void },
): Promise<Interaction> {
  const { answers, apply, twice } = options;
  const deliveries = (twice ? [false, true] : [false]).map((repeat) =>
    courier.deliver(envelope, (ack) => apply?.(ack, repeat)),
  );
  return {
    ackMs: Math.max(...(await Promise.all(deliveries))),
    answers,
    answer: (index = 0) => waitFor(workspace, () => answers[index]),
  };
}
