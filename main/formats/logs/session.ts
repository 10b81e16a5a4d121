import type { LonLat } from '../../../shared/site.ts';
import { Battery } from './battery.ts';
import { isFix, type Reading } from './reading.ts';
import { Series } from './series.ts';
import { SpanFinder } from './spans.ts';

/** 2005 to 2100. A clock that has not been set says 1970, 1980 or 2000. */
const utcRangeMs = [1.1e12, 4.1e12];
const highestM = 20_000;

export type LoggedPhoto = NonNullable<Reading['photo']> & { timeS: number };

/** Things by their rank or number, each made when it is first needed. */
class Numbered<T> {
  readonly #all = new Map<number, T>();
  constructor(private readonly make: () => T) {}

  at(number: number): T {
    if (!this.#all.has(number)) this.#all.set(number, this.make());
    return this.#all.get(number)!;
  }

  inOrder(): T[] {
    return [...this.#all].sort(([a], [b]) => a - b).map(([, each]) => each);
  }
}

/** All that is kept of a part of a log through which its clock runs on. */
export class Session {
  readonly positions = new Numbered(() => new Series<LonLat>());
  readonly heights = new Numbered(() => new Series<number>());
  readonly altitudes = new Numbered(() => new Series<number>());
  readonly batteries = new Numbered(() => new Battery());
  readonly photos = new Numbered((): LoggedPhoto[] => []);
  /** The date at which the log's clock read zero. */
  readonly epochsMs = new Series<number>();
  readonly finder = new SpanFinder();
  toS: number;

  constructor(readonly fromS: number) {
    this.toS = fromS;
  }

  add(timeS: number, reading: Reading): void {
    const { rank = 0, position, heightM = NaN, altitudeM = NaN, utcMs = NaN, battery, photo } = reading;
    this.toS = Math.max(this.toS, timeS);
    this.finder.add(timeS, reading);
    if (position && isFix(position)) this.positions.at(rank).add(timeS, position);
    if (Math.abs(heightM) < highestM) this.heights.at(rank).add(timeS, heightM);
    if (Math.abs(altitudeM) < highestM) this.altitudes.at(rank).add(timeS, altitudeM);
    if (utcMs > utcRangeMs[0] && utcMs < utcRangeMs[1]) this.epochsMs.add(timeS, utcMs - 1000 * timeS);
    if (battery) this.batteries.at(battery.id).add(timeS, battery);
    if (reading.countsPhotos) this.photos.at(rank);
    if (photo) this.photos.at(rank).push({ ...photo, timeS });
  }
}
