import { wrapLongitude } from '../../../shared/geo/coordinates.ts';
import { course } from '../../../shared/geo/geodesy.ts';
import type { Fix, LoggedFlight, Trigger } from '../../../shared/logbook.ts';
import type { Problem } from '../../../shared/problem.ts';
import type { LonLat } from '../../../shared/site.ts';
import { formatCount, formatDuration } from '../../../shared/units.ts';
import { rounded } from '../export/text.ts';
import { drawnFrom, poweredPart } from './battery.ts';
import { isFix } from './reading.ts';
import {
  countBefore,
  median,
  mix,
  valueAt,
  withoutBlips,
  withoutSpikes,
  type Sample,
  type Series,
} from './series.ts';
import type { LoggedPhoto, Session } from './session.ts';
import { briefS, leastCover, longestGapS, type Span } from './spans.ts';

export type FlightFigures = Omit<LoggedFlight, 'log' | 'format'>;

/** A survey aircraft turns back no more sharply than in free fall, up or sideways. */
const gravityMps2 = 9.81;
/** Faster than any survey aircraft, over the ground and up or down. */
const fastestMps = { level: 70, vertical: 30 };
/** A standing aircraft's readings wander by this much within seconds. */
const stillM = { level: 3, vertical: 1 };
/** And by this much within minutes. */
const driftM = { level: 15, vertical: 3 };
/** Between fixes farther apart in time, a straight line no longer tells where a photo was taken. */
const photoReachS = 2;
/** A longer run of missing numbers is a counter that was reset or garbled. */
const mostPhotosLost = 500;

/** The best source of each quantity, cleaned. */
interface Motion {
  positions: Sample<LonLat>[];
  heights: Sample<number>[];
}

export function flightsOf(session: Session): FlightFigures[] {
  return session.finder.spans.flatMap((found) => {
    const motion = motionOf(session, found);
    const span = found.airborne ? found : inTheAir(session, found, motion);
    return span && span.toS - span.fromS >= briefS ? [figuresOf(session, span, motion)] : [];
  });
}

/** The figures of a session in which the aircraft does not fly. */
export function wholeOf(session: Session): FlightFigures {
  const span = { fromS: session.fromS, toS: session.toS, airborne: false, closed: true };
  return figuresOf(session, span, motionOf(session, span));
}

function motionOf(session: Session, span: Span): Motion {
  const heights = session.heights.inOrder();
  const [best, source] = bestOf([...heights, ...session.altitudes.inOrder()], span);
  const levels = withoutBlips(
    withoutSpikes(best, heightApart, fastestMps.vertical),
    heightApart,
    gravityMps2,
  );
  const groundM = source < heights.length ? 0 : levels[0]?.value;
  const places = withoutSpikes(bestOf(session.positions.inOrder(), span)[0], metresApart, fastestMps.level);
  return {
    positions: withoutBlips(places, metresApart, gravityMps2),
    heights: levels.map(({ timeS, value }) => ({ timeS, value: value - groundM })),
  };
}

/** The first source that covers nearly as much of the span as any, and its index. */
function bestOf<T>(sources: Series<T>[], span: Span): [Sample<T>[], number] {
  const all = sources.map((source) => source.during(span));
  const covers = all.map(coveredS);
  const index = covers.findIndex((cover) => cover >= leastCover * Math.max(...covers));
  return [all[index] ?? [], index];
}

function coveredS(samples: Sample<unknown>[]): number {
  const steps = samples.slice(1).map(({ timeS }, i) => timeS - samples[i].timeS);
  // A very long log has been thinned, and so has long steps throughout.
  const longestS = Math.max(longestGapS, 2 * (median(steps) ?? 0));
  return steps.reduce((sum, stepS) => sum + (stepS <= longestS ? stepS : 0), 0);
}

/** The span without the standing at its ends, or null if the aircraft stands throughout. */
function inTheAir({ batteries }: Session, span: Span, { positions, heights }: Motion): Span | null {
  if (positions.length === 0 && heights.length === 0) return span.closed ? { ...span, airborne: true } : null;
  const flies =
    heights.some(({ value }) => Math.abs(value) > driftM.vertical) ||
    positions.some(({ value }) => metresApart(value, positions[0].value) > driftM.level);
  if (!flies) return null;
  const [fromS, toS] = [1, -1].map((way) => {
    const inward = <T>(samples: T[]) => (way > 0 ? samples : [...samples].reverse());
    const [levels, endS] = [inward(heights), way > 0 ? span.fromS : span.toS];
    if (!(levels[0]?.value <= driftM.vertical)) return endS;
    const times = [
      stillUntil(levels, heightApart, stillM.vertical),
      stillUntil(inward(positions), metresApart, stillM.level),
    ].filter((timeS) => timeS !== undefined);
    return times.length > 0
      ? way * Math.max(way * endS, Math.min(...times.map((timeS) => way * timeS)))
      : endS;
  });
  // The power tells better than the track, which drifts on the ground.
  const powered = poweredPart(batteries.inOrder(), span);
  return {
    ...span,
    fromS: Math.max(span.fromS, powered.fromS ?? fromS),
    toS: Math.min(span.toS, powered.toS ?? toS),
    airborne: true,
  };
}

function stillUntil<T>(samples: Sample<T>[], apart: (a: T, b: T) => number, limit: number) {
  const moved = samples.findIndex(({ value }) => apart(value, samples[0].value) > limit);
  return samples[moved - 1]?.timeS;
}

function figuresOf(session: Session, span: Span, motion: Motion): FlightFigures {
  const durationS = span.toS - span.fromS;
  const positions = within(motion.positions, span, mixPositions);
  const heights = within(motion.heights, span, mix);
  const { warnings, ...drawn } = drawnFrom(session.batteries.inOrder(), span);
  const { photos, triggers } = photosOf(session, span, motion);
  const epochMs = median(session.epochsMs.during(span).map(({ value }) => value));
  const unplacedS = durationS - coveredS(positions);
  const track = positions.map(({ timeS, value }): Fix => {
    const heightM = valueAt(heights, timeS, mix, longestGapS);
    return [
      rounded(timeS - span.fromS, 2),
      ...tidy(value),
      heightM === undefined ? null : rounded(heightM, 2),
    ];
  });
  const endsAloft = !span.closed && (heights.at(-1)?.value ?? 0) > driftM.vertical;
  return {
    startedAt: epochMs ? new Date(1000 * Math.round(epochMs / 1000 + span.fromS)).toISOString() : null,
    airborne: span.airborne,
    durationS: rounded(durationS, 1),
    lengthM: unplacedS <= (1 - leastCover) * durationS ? rounded(lengthOf(positions), 1) : null,
    maxHeightM: heights.length
      ? rounded(
          heights.reduce((m, { value }) => Math.max(m, value), 0),
          1,
        )
      : null,
    ...drawn,
    photos,
    track,
    triggers,
    warnings: [
      ...warnIf(
        !span.airborne,
        'log-no-flight',
        'The log holds no flight, or only a hop, so the figures are those of all of it.',
      ),
      ...warnIf(
        endsAloft,
        'log-ends-in-air',
        'The log ends in the air, so the figures are those up to there.',
      ),
      ...warnIf(
        unplacedS > longestGapS && track.length > 0,
        'log-gaps',
        `The log has no position for ${formatDuration(unplacedS)} of the flight.`,
      ),
      ...warnIf(
        (photos ?? 0) > triggers.length,
        'log-photos-unplaced',
        `The log does not say where ${formatCount((photos ?? 0) - triggers.length, 'photo was', 'photos were')} taken.`,
      ),
      ...warnings,
    ],
  };
}

/** A log with no photo at all may be that of a camera on its own timer, so its count is unknown. */
function photosOf(session: Session, span: Span, motion: Motion): Pick<FlightFigures, 'photos' | 'triggers'> {
  const sources = session.photos
    .inOrder()
    .map((all) => all.slice(countBefore(all, span.fromS), countBefore(all, span.toS + 1e-6)));
  const logged = sources.find((each) => each.length > 0) ?? [];
  const taken = logged.filter(({ index }, i) => index === undefined || index !== logged[i - 1]?.index);
  const lost = taken.reduce((sum, { index = NaN }, i) => {
    const skipped = index - (taken[i - 1]?.index ?? NaN) - 1;
    return sum + (skipped > 0 && skipped <= mostPhotosLost ? skipped : 0);
  }, 0);
  const good = taken.filter(({ failed }) => !failed);
  return {
    photos: sources.length > 0 ? good.length + lost : null,
    triggers: good.flatMap((photo) => triggerOf(photo, span, motion) ?? []),
  };
}

function triggerOf(photo: LoggedPhoto, { fromS }: Span, { positions, heights }: Motion): Trigger | null {
  const { timeS, position: own, yawDeg, pitchDeg } = photo;
  const position = own && isFix(own) ? own : valueAt(positions, timeS, mixPositions, photoReachS);
  if (!position) return null;
  const figures = Object.entries({ heightM: valueAt(heights, timeS, mix, photoReachS), yawDeg, pitchDeg });
  return {
    timeS: rounded(timeS - fromS, 2),
    position: tidy(position),
    ...Object.fromEntries(
      figures.flatMap(([key, value = NaN]) => (Number.isFinite(value) ? [[key, rounded(value, 2)]] : [])),
    ),
  };
}

/** The samples inside the span, and one at each of its ends where that is known. */
function within<T>(samples: Sample<T>[], span: Span, between: (from: T, to: T, share: number) => T) {
  const end = (timeS: number): Sample<T>[] => {
    const value = valueAt(samples, timeS, between, photoReachS);
    return value === undefined ? [] : [{ timeS, value }];
  };
  const inside = samples.filter(({ timeS }) => timeS > span.fromS + 0.1 && timeS < span.toS - 0.1);
  return [...end(span.fromS), ...inside, ...end(span.toS)];
}

/** A step that nothing could fly is the estimate of the position being reset. */
function lengthOf(positions: Sample<LonLat>[]): number {
  return positions.slice(1).reduce((sum, { timeS, value }, i) => {
    const stepM = metresApart(positions[i].value, value);
    return sum + (stepM <= fastestMps.level * Math.max(1, timeS - positions[i].timeS) ? stepM : 0);
  }, 0);
}

function mixPositions(from: LonLat, to: LonLat, share: number): LonLat {
  return [wrapLongitude(from[0] + share * wrapLongitude(to[0] - from[0])), mix(from[1], to[1], share)];
}

export function warnIf(condition: boolean, code: string, message: string): Problem[] {
  return condition ? [{ code, message }] : [];
}

const metresApart = (a: LonLat, b: LonLat) => course(a, b).distanceM;
const heightApart = (a: number, b: number) => Math.abs(a - b);
/** To the centimetre. */
const tidy = ([lon, lat]: LonLat): LonLat => [rounded(lon, 7), rounded(lat, 7)];
