import type { Problem } from '../../../shared/problem.ts';
import type { Reading } from './reading.ts';
import { median, mix, Series, valueAt, withoutSpikes } from './series.ts';
import { leastCover, longestGapS, type Span } from './spans.ts';

/** No aircraft stays up on less. A log that says so has no current sensor, or one that was never set up. */
const leastFlyingW = 5;
/** No aircraft of this kind draws more. */
const mostW = 100_000;
/** No battery empties in under 20 s. */
const fastestDrainPerS = 0.05;
/** Motors that draw less than this share of their power in a climb lift nothing. */
const idleShare = 0.3;
/** A monitor this near the total of the others is adding them up. */
const sumSlack = 0.02;

/** One battery monitor, metered at the log's full rate. */
export class Battery {
  readonly joules = new Series<number>();
  /** The time that `joules` accounts for. */
  readonly meteredS = new Series<number>();
  readonly left = new Series<number>();
  #recentW: number[] = [];
  #last = { timeS: -Infinity, joules: 0, meteredS: 0 };

  add(timeS: number, { watts = NaN, left = NaN }: NonNullable<Reading['battery']>): void {
    if (left >= 0 && left <= 1) this.left.add(timeS, left);
    const last = this.#last;
    if (!(Math.abs(watts) < mostW) || timeS <= last.timeS) return;
    // At rest a sensor reads a little below zero.
    this.#recentW = [...this.#recentW.slice(-2), Math.max(0, watts)];
    const stepS = timeS - last.timeS <= longestGapS ? timeS - last.timeS : 0;
    // The median of three ignores a garbled value.
    const joules = last.joules + stepS * median(this.#recentW);
    this.#last = { timeS, joules, meteredS: last.meteredS + stepS };
    this.joules.add(timeS, joules);
    this.meteredS.add(timeS, this.#last.meteredS);
  }
}

/** What a flight took from its batteries, which come in the order of their numbers. */
export function drawnFrom(
  batteries: Battery[],
  span: Span,
): { energyJ: number | null; batteryUsed: number | null; warnings: Problem[] } {
  const each = batteries.map((battery) => meanW(battery, span)).filter((watts) => watts > 0);
  const sum = each.reduce((total, watts) => total + watts, 0);
  const total =
    each.length > 2 ? each.find((watts) => Math.abs(2 * watts - sum) < sumSlack * watts) : undefined;
  const watts = total ?? sum;
  const known = watts > (span.airborne ? leastFlyingW : 0);
  const message = `The energy is the sum of ${each.length} battery monitors.`;
  return {
    energyJ: known ? Math.round(watts * (span.toS - span.fromS)) : null,
    batteryUsed: batteries.map((battery) => shareUsed(battery, span)).find((share) => share > 0) ?? null,
    warnings: known && each.length > 1 && !total ? [{ code: 'log-batteries', message }] : [],
  };
}

/** When the motors start to lift and when they stop, at each end where the log shows them idle. */
export function poweredPart(batteries: Battery[], span: Span): { fromS?: number; toS?: number } {
  const samples = batteries[0]?.joules.during(span) ?? [];
  const watts = samples
    .slice(1)
    .map(({ timeS, value }, i) => (value - samples[i].value) / (timeS - samples[i].timeS));
  const flyingW = [...watts].sort((a, b) => b - a)[Math.floor(watts.length / 20)];
  if (!(flyingW > leastFlyingW)) return {};
  const lifts = watts.map((each) => each > idleShare * flyingW);
  return {
    fromS: lifts[0] ? undefined : samples[lifts.indexOf(true)].timeS,
    toS: lifts.at(-1) ? undefined : samples[lifts.lastIndexOf(true) + 1].timeS,
  };
}

function meanW({ joules, meteredS }: Battery, { fromS, toS }: Span): number {
  const gain = ({ samples }: Series<number>) =>
    (valueAt(samples, toS, mix) ?? 0) - (valueAt(samples, fromS, mix) ?? 0);
  return gain(meteredS) >= leastCover * (toS - fromS) ? gain(joules) / gain(meteredS) : NaN;
}

function shareUsed({ left }: Battery, span: Span): number {
  const samples = withoutSpikes(left.during(span), (a, b) => Math.abs(a - b), fastestDrainPerS);
  const at = (timeS: number) => valueAt(samples, timeS, mix, longestGapS) ?? NaN;
  return Math.round(1000 * (at(span.fromS) - at(span.toS))) / 1000;
}
