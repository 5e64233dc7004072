import type { Surfaces } from "../../slack/surfaces.ts";
import type { ModalView } from "../../slack/views.ts";
import { recent } from "../../text/recent.ts";

interface OpenForm {
  /** The last redraw that was asked for. */
  last: Promise<unknown>;
  /** The hash of each version of it that a submission has replaced. */
  submitted: (string | undefined)[];
}

/** Keeps the redraws of each open form in order, and off whatever has taken its place. */
export class Redraws {
  readonly #forms = recent<OpenForm>(1000);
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
    const form = this.#form(viewId);
    const { submitted } = form;
    const before = submitted.length;
    // Slack may deliver the last keystroke after the submission that followed it.
    const isLate = hash !== undefined && submitted.includes(hash);
    const isStillThere = (): boolean => !isLate && submitted.length === before;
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

  noteReplaced(viewId: string, hash: string | undefined): void {
    this.#form(viewId).submitted.push(hash);
  }

  #form(viewId: string): OpenForm {
    const form = this.#forms.get(viewId) ?? { last: Promise.resolve(), submitted: [] };
    this.#forms.set(viewId, form);
    return form;
  }
}
