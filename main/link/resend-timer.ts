/** Until a link has been timed, it is taken for a telemetry radio. */
const radioMs = 300;
const slowestMs = 1500;
/** Room for the autopilot's own work. */
const slackMs = 100;
/** Loss seldom makes this many answers in a row late; a link that is slower than it seemed does. */
const lateInRow = 5;

/** How long to wait for an answer before asking again: soon over USB, and not so soon that a radio chokes. */
export class ResendTimer {
  #roundTripMs: number | null = null;
  #late = 0;

  get waitMs(): number {
    return 2 * (this.#roundTripMs ?? radioMs) + slackMs;
  }

  /** After a second try there is no telling which one was answered, so only a first is timed (Karn's rule). */
  answered(tookMs: number, tries: number): void {
    this.#late = tries === 1 ? 0 : this.#late + 1;
    if (tries === 1) this.#roundTripMs = 0.75 * (this.#roundTripMs ?? tookMs) + 0.25 * tookMs;
    else if (this.#late % lateInRow === 0) this.#roundTripMs = Math.min(this.waitMs, slowestMs);
  }
}
