/** The time of one decision. It notes each deadline that is asked about, to be back for the next. */
export class Clock {
  readonly now: number;
  #dueAt: number | undefined;

  constructor(now: number) {
    this.now = now;
  }

  get dueAt(): number | undefined {
    return this.#dueAt;
  }

  /** For what waits on something other than time. */
  askAgainSoon(): void {
    this.#dueAt = this.now;
  }

  hasReached(deadline: number): boolean {
    if (this.now >= deadline) return true;
    this.#dueAt = Math.min(this.#dueAt ?? deadline, deadline);
    return false;
  }
}
