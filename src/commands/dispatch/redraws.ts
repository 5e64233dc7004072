import { LRUCache } from "lru-cache";
import type { Surfaces } from "../../slack/surfaces.ts";
import type { ModalView } from "../../slack/views.ts";

interface OpenForm {
  /** The last redraw that was asked for. */
  last: Promise<unknown>;
  /** How often a submission has put something else in the form's place. */
  replaced: number;
}

/** Keeps the redraws of each open form in order, and off whatever has taken its place. */
export class Redraws {
  readonly #forms = new LRUCache<string, OpenForm>({ max: 1000 });
  readonly #surfaces: Surfaces;

  constructor(surfaces: Surfaces) {
    this.#surfaces = surfaces;
  }

  /** `hash` is that of the view in which the change was made. */
  redraw(
    viewId: string,
    hash: string | undefined,
    draw: () => Promise<ModalView | undefined>,
  ): Promise<void> {
    const form = this.#forms.get(viewId) ?? { last: Promise.resolve(), replaced: 0 };
    this.#forms.set(viewId, form);
    const { replaced } = form;
    const isStillThere = (): boolean => form.replaced === replaced;
    const done = form.last.then(async () => {
      const view = isStillThere() && (await draw());
      if (!view || !isStillThere()) return;
      const outcome = await this.#surfaces.updateModal({ viewId, hash }, view);
      // Unless it was a submission, what came between was an earlier redraw, which this one follows.
      if (outcome === "outdated" && isStillThere())
        await this.#surfaces.updateModal({ viewId }, view);
    });
    form.last = done.catch(() => {});
    return done;
  }

  noteReplaced(viewId: string): void {
    const form = this.#forms.get(viewId);
    if (form) form.replaced += 1;
  }
}
