import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname } from "node:path";
import { readText } from "../../config/read-text.ts";
import { SetupError } from "../../text/refusal.ts";

/** A file that is to be written, as it was when the conversation began. */
export interface Target {
  name: string;
  /** Where a link leads. */
  path: string;
  text: string | undefined;
}

export interface Draft extends Target {
  next: string;
  /** By default, the mode that it has. */
  mode?: number;
}

/** Fails now if it would fail at the end, after all the questions. */
export function inspect(name: string): Target {
  return explained(name, () => {
    const path = fs.existsSync(name) ? fs.realpathSync(name) : name;
    fs.accessSync(dirname(path), fs.constants.W_OK);
    return { name, path, text: contentOf(path) };
  });
}

/** Writes each beside its place and only then moves them in, so a full disk harms neither. */
export function writeAll(drafts: Draft[]): void {
  const changed = drafts.find(({ path, text }) => contentOf(path) !== text);
  if (changed)
    throw new SetupError(`${changed.name} has changed meanwhile, so nothing was written.`);
  const staged = drafts.map((draft) => ({ ...draft, spare: `${draft.path}.${randomUUID()}` }));
  try {
    for (const draft of staged) explained(draft.name, () => stage(draft, draft.spare));
    for (const { name, spare, path } of staged) explained(name, () => fs.renameSync(spare, path));
  } finally {
    for (const { spare } of staged) fs.rmSync(spare, { force: true });
  }
}

function stage({ path, next, mode }: Draft, spare: string): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  fs.writeFileSync(spare, next, { flag: "wx", flush: true, mode: mode ?? old?.mode ?? 0o666 });
  // Under sudo, the file must stay the service's own.
  if (old && process.getuid?.() === 0) fs.chownSync(spare, old.uid, old.gid);
}

function contentOf(path: string): string | undefined {
  return fs.lstatSync(path, { throwIfNoEntry: false }) && readText(path);
}

function explained<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    throw new SetupError(`${name} cannot be written (${error.code}). Check its folder.`);
  }
}
