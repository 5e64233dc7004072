interface Step {
  at: number;
  owner: string;
  take: (at: number) => void;
}

/** What will happen on the appliance. Steps are taken when someone looks, so no timer runs. */
export class Timeline {
  #steps: Step[] = [];

  schedule(owner: string, at: number, take: (at: number) => void): void {
    const previous = this.#steps.findLastIndex((step) => step.at <= at);
    this.#steps.splice(previous + 1, 0, { at, owner, take });
  }

  isBusy(owner: string): boolean {
    return this.#steps.some((step) => step.owner === owner);
  }

  cancel(owner: string): void {
    this.#steps = this.#steps.filter((step) => step.owner !== owner);
  }

  /** Takes every step that is due, in order, and says whether there was one. */
  advanceTo(now: number): boolean {
    let moved = false;
    for (let step = this.#steps[0]; step && step.at <= now; step = this.#steps[0]) {
      this.#steps.shift();
      step.take(step.at);
      moved = true;
    }
    return moved;
  }
}
