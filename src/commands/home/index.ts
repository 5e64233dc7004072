import type { Services } from "../../services.ts";
import { actions, button, header } from "../../slack/blocks.ts";
import { type HomeView, homeView } from "../../slack/views.ts";
import { NEW_DEPLOY } from "../deploy/index.ts";

export async function home({ access }: Services, user: string): Promise<HomeView> {
  const { roles } = await access.rolesOf(user);
  return homeView([
    header("ASM"),
    actions([roles.includes("operator") && button(NEW_DEPLOY, "new")]),
  ]);
}
