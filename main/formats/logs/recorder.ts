import { Refusal } from '../../../shared/problem.ts';
import { flightsOf, wholeOf, type FlightFigures } from './flights.ts';
import type { Reading } from './reading.ts';
import { median } from './series.ts';
import { Session } from './session.ts';

/** Records are written a little out of order. A time farther than this from the last is garbled, or a jump. */
const disorderS = 5;
/** So many readings in a row show that the clock has really jumped. */
const witnesses = 9;
/** No flight goes on across a longer silence. */
const longestSilenceS = 300;
/** Fixes and photos: weeks of flying. It bounds the memory that any file can take. */
const mostKept = 1_500_000;

/** Takes a log's readings in the order of the file, and gives its flights. */
export class Recorder {
  readonly #flights: FlightFigures[] = [];
  /** The longest session, in case none has a flight. */
  #onGround: FlightFigures | null = null;
  #session: Session | null = null;
  #nowS = NaN;
  #doubted: { timeS: number; reading: Reading }[] = [];
  #kept = 0;

  add(timeS: number, reading: Reading): void {
    if (!Number.isFinite(timeS)) return;
    if (Math.abs(timeS - this.#nowS) <= disorderS) {
      if (this.#doubted.length > 0) this.#doubted = [];
      this.#accept(timeS, reading);
    } else if (this.#doubted.push({ timeS, reading }) >= witnesses) this.#jump();
  }

  /** What follows is no part of the same flight. */
  restart(): void {
    while (this.#doubted.length > 0) this.#jump();
    this.#endSession();
  }

  finish(): FlightFigures[] {
    this.restart();
    return this.#flights.length === 0 && this.#onGround ? [this.#onGround] : this.#flights;
  }

  /** Moves the clock to the first doubted reading, unless the others disown it too. */
  #jump(): void {
    const aheadS = median(this.#doubted.map(({ timeS }) => timeS)) - this.#doubted[0].timeS;
    const [{ timeS, reading }, ...rest] = this.#doubted.splice(0);
    if (aheadS >= -disorderS && aheadS <= longestSilenceS) {
      if (timeS < this.#nowS || timeS > this.#nowS + longestSilenceS) this.#endSession();
      this.#accept(timeS, reading);
    }
    for (const later of rest) this.add(later.timeS, later.reading);
  }

  #accept(timeS: number, reading: Reading): void {
    if (reading.photo) this.#keep(1);
    this.#nowS = timeS;
    (this.#session ??= new Session(timeS)).add(timeS, reading);
  }

  #endSession(): void {
    const session = this.#session;
    this.#session = null;
    this.#nowS = NaN;
    if (!session) return;
    for (const flight of flightsOf(session)) {
      this.#keep(1 + flight.track.length);
      this.#flights.push(flight);
    }
    const longest = session.toS - session.fromS > (this.#onGround?.durationS ?? 0);
    if (this.#flights.length === 0 && longest) this.#onGround = wholeOf(session);
  }

  #keep(count: number): void {
    if ((this.#kept += count) <= mostKept) return;
    const message = 'It holds weeks of flying, which is more than can be reviewed at once. Split it.';
    throw new Refusal('input', { code: 'log-too-long', message });
  }
}
