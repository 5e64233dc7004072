import { sendIntents } from "./intents.ts";
import { runMenus } from "./menus.ts";
import { patchChildren } from "./patch.ts";

const tab = sessionStorage.getItem("tab") ?? crypto.randomUUID();
sessionStorage.setItem("tab", tab);

function openDialogs(): void {
  for (const dialog of document.querySelectorAll<HTMLDialogElement>("dialog:not([open])")) {
    // Escape asks the server, as the Cancel button does, since the server says what is open.
    dialog.oncancel = (event) => {
      event.preventDefault();
      dialog.querySelector<HTMLElement>(".cancel")?.click();
    };
    dialog.showModal();
  }
}

const screens = new EventSource(`/screen?tab=${tab}`);
screens.addEventListener("error", () => document.body.classList.add("offline"));
screens.addEventListener("message", ({ data }) => {
  document.body.classList.remove("offline");
  const hadError = document.querySelector(".error") !== null;
  patchChildren(document.body, [JSON.parse(data)]);
  openDialogs();
  if (!hadError) document.querySelector(".error")?.scrollIntoView({ block: "nearest" });
});

sendIntents(`/intent?tab=${tab}`);
runMenus();
