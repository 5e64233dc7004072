import type { List, Listed, Roster } from "../../slack/roster.ts";
import type { Dialogue } from "../dialogue/dialogue.ts";
import { NameBook, type Subject } from "../name-book.ts";

const SCOPES: Readonly<Record<List, string>> = {
  "public channels": "channels:read",
  "private channels": "groups:read",
  people: "users:read",
  groups: "usergroups:read",
};

/** A list that cannot be read costs only its names. */
export async function readNames(
  dialogue: Dialogue,
  roster: Roster,
  subject: Subject,
  lists: List[],
): Promise<NameBook> {
  const found: Listed[][] = [];
  for (const list of lists) {
    const answer = await dialogue.wait(`Reading the ${list}`, (report) =>
      roster(list, (count) => report(`${count} so far`)),
    );
    if (!answer.failure) {
      found.push(answer.value);
      continue;
    }
    const { kind, code } = answer.failure;
    const cause =
      kind === "scope" ? `The app lacks ${SCOPES[list]}` : `Slack gave no list (${code})`;
    dialogue.warn(`${cause}, so give ${list} by id.`, subject.advice);
  }
  return new NameBook(subject, found.flat());
}
