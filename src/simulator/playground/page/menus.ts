function commandBox(): HTMLInputElement | null {
  return document.querySelector<HTMLInputElement>("#command");
}

function narrowSuggestions(): void {
  const typed = commandBox()?.value.trim().toLowerCase() ?? "";
  for (const item of document.querySelectorAll<HTMLElement>("[data-suggestion]")) {
    const text = item.dataset.suggestion?.toLowerCase() ?? "";
    item.hidden = text === typed || !text.includes(typed);
  }
}

function hideSuggestions(): void {
  for (const item of document.querySelectorAll<HTMLElement>("[data-suggestion]")) {
    item.hidden = true;
  }
}

function choose({ target }: MouseEvent): void {
  const box = commandBox();
  if (target === box) narrowSuggestions();
  const item = target instanceof Element && target.closest<HTMLElement>(".menu .item");
  if (!item) return;
  if (box && item.dataset.suggestion) {
    box.value = item.dataset.suggestion;
    box.focus();
    narrowSuggestions();
  } else if (document.activeElement instanceof HTMLElement) {
    document.activeElement.blur();
  }
}

/** A menu that closed as the button went down would move or hide what is being clicked. */
function keepFocus(event: MouseEvent): void {
  const pressed = ".menu, dialog:has(.picker:focus-within) button";
  if (event.target instanceof Element && event.target.closest(pressed)) event.preventDefault();
}

function moveFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const popup = document.activeElement?.closest(".popup");
  if (!step || !popup) return;
  event.preventDefault();
  const stops = [...popup.querySelectorAll<HTMLElement>("input, .item:not([hidden])")];
  const index = stops.findIndex((stop) => stop.matches(":focus"));
  stops.at((index + step) % stops.length)?.focus();
}

/** A menu shows while its popup holds the focus; the style sheet sees to that. */
export function runMenus(): void {
  document.addEventListener("input", narrowSuggestions);
  document.addEventListener("submit", hideSuggestions);
  document.addEventListener("mousedown", keepFocus);
  document.addEventListener("click", choose);
  document.addEventListener("keydown", moveFocus);
}
