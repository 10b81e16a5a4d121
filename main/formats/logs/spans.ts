import type { Reading } from './reading.ts';

/** A stretch of a log that may be a flight. */
export interface Span {
  fromS: number;
  toS: number;
  /** True if the log says that the aircraft flew. If it does not say, the track must tell. */
  airborne: boolean;
  /** Whether a landing or disarming ends it, and not the end of the log. */
  closed: boolean;
}

/** A quantity that is not logged for longer than this is unknown for that time. */
export const longestGapS = 15;
/** A total is given only if its quantity is known for this share of the flight. */
export const leastCover = 0.8;
/** A hop is no flight, and a bounce no landing. */
export const briefS = 5;

/** Follows what the autopilot says of itself. Until it has said anything, the aircraft may be flying. */
export class SpanFinder {
  readonly #spans: Span[] = [];
  #armed: boolean | undefined;
  #flying: boolean | undefined;
  #open: Span | null = null;

  add(timeS: number, { armed, flying }: Reading): void {
    const arms = armed === true && this.#armed !== true;
    // The take-off that follows may be lost from the log, so an earlier landing no longer counts.
    if (arms && (this.#armed === false || !this.#flying)) this.#flying = undefined;
    this.#armed = armed ?? this.#armed;
    this.#flying = flying ?? this.#flying;

    if (this.#open) this.#open.toS = Math.max(this.#open.toS, timeS);
    if (this.#armed === false || this.#flying === false) return this.#close();
    const airborne = this.#flying === true;
    if (!this.#open || (!this.#open.airborne && (arms || airborne))) this.#start(timeS, airborne);
  }

  get spans(): Span[] {
    return this.#open ? [...this.#spans, this.#open] : this.#spans;
  }

  #start(timeS: number, airborne: boolean): void {
    const last = this.#spans.at(-1);
    const bounced = airborne && last?.airborne && timeS - last.toS < briefS;
    if (bounced) this.#spans.pop();
    this.#open = { fromS: bounced ? last.fromS : timeS, toS: timeS, airborne, closed: false };
  }

  #close(): void {
    const open = this.#open;
    if (open && open.toS - open.fromS >= briefS) this.#spans.push({ ...open, closed: true });
    this.#open = null;
  }
}
