const EVENTS = ["click", "change", "input", "focusin", "submit"];

function valuesOf(element: Element): string[] | undefined {
  if (element instanceof HTMLButtonElement) return undefined;
  if ("value" in element) return [String(element.value)];
  const selector = element instanceof HTMLFormElement ? "input" : "input:checked";
  return [...element.querySelectorAll<HTMLInputElement>(selector)].map(({ value }) => value);
}

/** Sends the intent in an element's `data-EVENT` attribute, one at a time and in order. */
export function sendIntents(url: string): void {
  let queue: Promise<unknown> = Promise.resolve();

  function handle(event: Event): void {
    const attribute = `data-${event.type}`;
    const element = event.target instanceof Element && event.target.closest(`[${attribute}]`);
    if (!element) return;
    const intent = JSON.parse(element.getAttribute(attribute) ?? "{}");
    const body = JSON.stringify({ ...intent, values: valuesOf(element) ?? intent.values });
    // The screen's own connection reports a server that has gone.
    queue = queue.then(() => fetch(url, { method: "POST", body })).catch(() => undefined);
    if (element instanceof HTMLFormElement) {
      event.preventDefault();
      element.reset();
    }
  }

  for (const type of EVENTS) document.addEventListener(type, handle);
}
