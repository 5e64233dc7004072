import type { Role } from "../../access/role.ts";
import { memberId } from "../../config/values.ts";
import type { Roster } from "../../slack/roster.ts";
import { SetupError } from "../../text/refusal.ts";
import type { Choice, Prompts } from "../dialogue/dialogue.ts";
import { ask, type Interview } from "../dialogue/interview.ts";
import type { NameBook, Named, Subject } from "../name-book.ts";
import { readNames } from "./read-names.ts";

const MEMBER: Subject = {
  noun: "person or group",
  sigil: "@",
  id: memberId,
  advice: 'For an id, open the profile or group, and choose "Copy member ID" or "Copy group ID".',
};

const QUESTIONS: Readonly<Record<Role, string>> = {
  admin: "Who are the admins? They can do everything but approve.",
  operator: "Who else may deploy, and ask for a teardown?",
  approver: "Who approves? Nobody can approve their own request.",
  oncall: "Who is on call for alerts? With nobody, the admins are.",
  viewer: "Who else may look?",
};

const NONE = "none";
const EVERYONE = { value: "everyone", label: "Everyone", hint: "every full member, and no guest" };

export async function askForRoles(
  interview: Interview,
  roster: Roster,
): Promise<Record<Role, Named[]>> {
  const book = await readNames(interview, roster, MEMBER, ["people", "groups"]);
  const askFor = (role: Role): Promise<Named[]> =>
    ask(interview, role, {
      put: (prompts) =>
        book.isEmpty
          ? prompts.text(`${QUESTIONS[role]} (ids, with commas between)`, NONE)
          : pickSeveral(prompts, book, role),
      accept: (answer) => holdersIn(answer, book),
    });
  return {
    admin: await askFor("admin"),
    operator: await askFor("operator"),
    approver: await askFor("approver"),
    oncall: await askFor("oncall"),
    viewer: await askFor("viewer"),
  };
}

/** One at a time, until Enter is pressed with nothing typed. */
async function pickSeveral(prompts: Prompts, book: NameBook, role: Role): Promise<string> {
  const picked: string[] = [];
  const search = (typed: string): Choice[] => {
    const end = { value: NONE, label: picked.length > 0 ? "That is all" : "Nobody" };
    const fixed = role === "viewer" && picked.length === 0 ? [EVERYONE, end] : [end];
    return [
      ...fixed.filter(({ label }) => !typed || label.toLowerCase() === typed.toLowerCase()),
      ...book.search(typed).filter(({ value }) => !picked.includes(value)),
    ];
  };
  while (!picked.includes(NONE) && !picked.includes(EVERYONE.value)) {
    picked.push(await prompts.pick(picked.length > 0 ? "Anyone else?" : QUESTIONS[role], search));
  }
  return picked.join();
}

function holdersIn(answer: string, book: NameBook): Named[] {
  const names = namesIn(answer, book);
  // In a script, that is a variable that was not set, and it would take the role from everybody.
  if (names.length === 0) throw new SetupError(`It is empty. For nobody, give ${NONE}.`);
  const holders = names
    .filter((each) => each.toLowerCase() !== NONE)
    .map((each) => (/^@?everyone$/i.test(each) ? { id: EVERYONE.value } : book.find(each)));
  return [...new Map(holders.map((holder) => [holder.id, holder])).values()];
}

/** Commas part the names, unless one belongs to a name, as in "Doe, Jo". */
function namesIn(answer: string, book: NameBook): string[] {
  const standsAlone = (part: string): boolean =>
    /^\s*(none|@?everyone)?\s*$/i.test(part) ||
    memberId.safeParse(part.trim()).success ||
    book.has(part);
  const parts = answer.split(",");
  const names: string[] = [];
  while (parts.length > 0) {
    const pair = parts.slice(0, 2);
    // Else anyone could call themselves "ann, bob", and get the role of those two.
    const isOneName = book.has(pair.join()) && !pair.every(standsAlone);
    names.push(parts.splice(0, isOneName ? 2 : 1).join());
  }
  return names.map((name) => name.trim()).filter(Boolean);
}
