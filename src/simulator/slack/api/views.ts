import { parseView, requireKnown } from "../block-kit/surfaces.ts";
import { Refusal } from "../refusal.ts";
import { findUser } from "../workspace/directory.ts";
import type { State } from "../workspace/state.ts";
import { viewOnWire } from "../workspace/views.ts";
import { type Arguments, id, type Result, readArguments } from "./arguments.ts";

export function open({ workspace, views, triggers }: State, args: Arguments): Result {
  const definition = parseView(args.view, "modal");
  const userId = triggers.exchange(readArguments(args, { trigger_id: id }).trigger_id);
  views.close(...views.modals(userId));
  return { view: viewOnWire(views.push(userId, definition), workspace) };
}

export function push({ workspace, views, triggers }: State, args: Arguments): Result {
  const definition = parseView(args.view, "modal");
  const userId = triggers.exchange(readArguments(args, { trigger_id: id }).trigger_id);
  if (views.modals(userId).length === 0) throw new Refusal("not_found");
  return { view: viewOnWire(views.push(userId, definition), workspace) };
}

export function update({ workspace, views }: State, args: Arguments): Result {
  const { hash, external_id } = readArguments(args, {
    hash: id.optional(),
    external_id: id.optional(),
  });
  const current = external_id
    ? views.findExternal(external_id)
    : views.find(readArguments(args, { view_id: id }).view_id);
  const definition = parseView(args.view, current?.type);
  if (!current) throw new Refusal("not_found");
  return { view: viewOnWire(views.update(current, definition, hash), workspace) };
}

export function publish({ workspace, views }: State, args: Arguments): Result {
  const { user_id, hash } = readArguments(args, { user_id: id, hash: id.optional() });
  const definition = requireKnown(workspace, parseView(args.view, "home"));
  const current = views.home(findUser(workspace, user_id).id);
  const view = current ? views.update(current, definition, hash) : views.push(user_id, definition);
  return { view: viewOnWire(view, workspace) };
}
