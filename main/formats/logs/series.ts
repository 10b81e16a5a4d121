/** Two days at a sample a second. A longer series keeps every other sample, so memory has a bound. */
const mostSamples = 200_000;
/** So that a source that is meant to give one sample a step, and jitters, loses none. */
const stepShare = 0.95;

export interface Sample<T> {
  timeS: number;
  value: T;
}

/** A quantity through time, thinned to about a sample a second. The newest sample is always kept. */
export class Series<T> {
  samples: Sample<T>[] = [];
  stepS = 1;

  add(timeS: number, value: T): void {
    const [before, last] = [this.samples.at(-2), this.samples.at(-1)];
    if (last && timeS <= last.timeS) return;
    if (before && last && last.timeS - before.timeS < stepShare * this.stepS) this.samples.pop();
    this.samples.push({ timeS, value });
    if (this.samples.length <= mostSamples) return;
    this.samples = this.samples.filter((_, i) => i % 2 === 0);
    this.stepS *= 2;
  }

  /** With the sample on either side, if it is no more than a step away. */
  during({ fromS, toS }: { fromS: number; toS: number }): Sample<T>[] {
    const { samples, stepS } = this;
    return samples.slice(countBefore(samples, fromS - stepS), countBefore(samples, toS + stepS));
  }
}

export function countBefore(samples: { timeS: number }[], timeS: number): number {
  let low = 0;
  for (let high = samples.length; low < high;) {
    const middle = (low + high) >> 1;
    if (samples[middle].timeS < timeS) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The value between two samples, or of the first or last one. Undefined if no sample is within `reachS`. */
export function valueAt<T>(
  samples: Sample<T>[],
  timeS: number,
  between: (from: T, to: T, share: number) => T,
  reachS = Infinity,
): T | undefined {
  const next = countBefore(samples, timeS);
  const [from, to] = [samples[Math.max(next - 1, 0)], samples[Math.min(next, samples.length - 1)]];
  if (!from || Math.min(Math.abs(timeS - from.timeS), Math.abs(to.timeS - timeS)) > reachS) return undefined;
  return from === to
    ? to.value
    : between(from.value, to.value, (timeS - from.timeS) / (to.timeS - from.timeS));
}

export const mix = (from: number, to: number, share: number) => from + share * (to - from);

/** Drops each sample that is out of reach of most of its neighbours, as a garbled one is. */
export function withoutSpikes<T>(
  samples: Sample<T>[],
  apart: (a: T, b: T) => number,
  fastestPerS: number,
): Sample<T>[] {
  return samples.filter(({ timeS, value }, i) => {
    const neighbours = [-2, -1, 1, 2].flatMap((step) => samples[i + step] ?? []);
    const near = neighbours.filter(
      (other) => apart(value, other.value) <= fastestPerS * Math.max(1, Math.abs(other.timeS - timeS)),
    );
    return 2 * near.length >= neighbours.length;
  });
}

/** Drops each sample that stands so far beyond both its neighbours that no `mostPerS2` could have turned back there. */
export function withoutBlips<T>(
  samples: Sample<T>[],
  apart: (a: T, b: T) => number,
  mostPerS2: number,
): Sample<T>[] {
  return samples.filter(({ timeS, value }, i) => {
    if (i === 0 || i === samples.length - 1) return true;
    const [before, after] = [samples[i - 1], samples[i + 1]];
    const detour = apart(before.value, value) + apart(value, after.value) - apart(before.value, after.value);
    return detour <= mostPerS2 * Math.max(1, timeS - before.timeS, after.timeS - timeS) ** 2;
  });
}

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}
