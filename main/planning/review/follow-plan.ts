import Flatbush from 'flatbush';
import type { Fix, PlannedFlight } from '../../../shared/logbook.ts';
import type { Capture, Flight, Plan } from '../../../shared/plan.ts';
import type { Mark } from '../../../shared/progress.ts';
import { localFrame } from '../../geometry/local-frame.ts';
import { distance, lerp, type Point } from '../../geometry/point.ts';

/** A planned flight is looked at in stretches of this length. */
const stretchM = 2;
/** A log and its mission share one GPS, so a line is held this well. Closer lines are told apart by their spacing. */
const asideM = 5;
/** A track that crosses a line, or flies it backwards, does not follow it: the cosine of 45°. */
const leastAlignment = 0.7;
/** Off the planned height by more than both of these, the photos are not the planned ones. */
const heightSlack = { metres: 8, share: 0.15 };
/** An autopilot leaves the line this far from a waypoint to round it, even where the plan has it stop. */
const cornerM = 25;
/** And may turn for home, or join a line, this far from its end. */
const endM = 10;
/** A track is of a planned flight if it follows it for this share of the shorter of the two. */
const leastShare = 0.3;
/** Between fixes farther apart, the way that was flown is not known. */
const longestStep = { seconds: 10, metres: 300 };

interface Leg {
  flight: Flight;
  index: number;
  from: Point;
  to: Point;
  startM: number;
  lengthM: number;
}

/** How a track went along one planned flight. */
export interface Following {
  flight: Flight;
  /** Of the flight or of the track, whichever is shorter. */
  share: number;
  /** The stretches that it flew at the planned height. */
  flown: Set<number>;
}

/** Gives the function that finds the planned flight of a track, or null if it follows none. */
export function followerOf({
  flights,
  captures,
}: Pick<Plan, 'flights' | 'captures'>): (track: Fix[]) => Following | null {
  if (flights.length === 0) return () => null;
  const frame = localFrame(flights[0].home);
  const legs = flights.flatMap((flight) => legsOf(flight, frame.toMetres));
  const reachM = Math.min(asideM, ...captures.map(({ spacingM }) => 0.4 * spacingM));
  const index = new Flatbush(legs.length);
  for (const { from, to } of legs)
    index.add(Math.min(from.x, to.x), Math.min(from.y, to.y), Math.max(from.x, to.x), Math.max(from.y, to.y));
  index.finish();

  return (track) => {
    const found = new Map(
      flights.map((flight) => [flight, { passed: new Set<number>(), flown: new Set<number>() }]),
    );
    let steps = 0;
    for (const { at, way, heightM } of stepsAlong(track, frame.toMetres)) {
      steps++;
      for (const near of index.search(at.x - reachM, at.y - reachM, at.x + reachM, at.y + reachM)) {
        const leg = legs[near];
        const aheadM = aheadOn(leg, at, way, reachM);
        if (aheadM === null) continue;
        const { passed, flown } = found.get(leg.flight)!;
        const stretch = Math.floor((leg.startM + aheadM) / stretchM);
        passed.add(stretch);
        if (heightM === null || atHeight(leg, aheadM, heightM, captures)) flown.add(stretch);
      }
    }
    const [[flight, { passed, flown }]] = [...found].sort(([, a], [, b]) => b.passed.size - a.passed.size);
    const passedM = passed.size * stretchM;
    const share = passedM / Math.min(flight.lengthM, (steps * stretchM) / 2);
    return passedM > cornerM && share >= leastShare ? { flight, share, flown } : null;
  };
}

export function plannedFiguresOf({ flight, share }: Following): PlannedFlight {
  const { number, durationS, lengthM, energyJ, photos, waypoints } = flight;
  const maxHeightM = waypoints.reduce((m, { heightM }) => Math.max(m, heightM), 0);
  return {
    flight: number,
    followed: Math.min(1, Math.round(100 * share) / 100),
    durationS,
    lengthM,
    maxHeightM,
    energyJ,
    photos,
  };
}

/**
 * A flight is flown up to the first camera-on stretch that no track flew. Several tracks may share it, as when
 * it was finished on a second battery.
 */
export function marksOf(followings: Following[]): Mark[] {
  const flights = [...new Set(followings.map(({ flight }) => flight))].sort((a, b) => a.number - b.number);
  return flights.flatMap((flight): Mark[] => {
    const flown = new Set(followings.flatMap((each) => (each.flight === flight ? [...each.flown] : [])));
    const runs = cameraStretchesOf(flight);
    const brokeOffM = runs.map((run) => breakIn(run, flown)).find((alongM) => alongM !== null) ?? null;
    return brokeOffM !== null && brokeOffM <= runs[0][0].alongM ? [] : [{ flight: flight.number, brokeOffM }];
  });
}

interface Stretch {
  alongM: number;
  /** How far from a waypoint its turn may reach, where this stretch lies within that; otherwise 0. */
  turnM: number;
}

function cameraStretchesOf(flight: Flight): Stretch[][] {
  const runs: Stretch[][] = [];
  for (const { index, startM, lengthM } of legsOf(flight, localFrame(flight.home).toMetres)) {
    if (flight.legs[index].capture === null) continue;
    if ((flight.legs[index - 1]?.capture ?? null) === null) runs.push([]);
    const [inM, outM] = [index, index + 1].map((i) => Math.max(cornerM, 1.5 * flight.waypoints[i].roundM));
    for (let n = Math.ceil(startM / stretchM); n * stretchM < startM + lengthM; n++) {
      const aheadM = n * stretchM - startM;
      const turnM = Math.max(aheadM <= inM ? inM : 0, lengthM - aheadM <= outM ? outM : 0);
      runs[runs.length - 1].push({ alongM: n * stretchM, turnM });
    }
  }
  return runs.filter((run) => run.length > 0);
}

/** Where the first gap in a run starts that is no rounded corner, or null. */
function breakIn(run: Stretch[], flown: Set<number>): number | null {
  const isFlown = ({ alongM }: Stretch) => flown.has(alongM / stretchM);
  for (let from = 0; from < run.length; from++) {
    let to = from;
    while (to < run.length && !isFlown(run[to])) to++;
    const gap = run.slice(from, to);
    const gapM = gap.length * stretchM;
    const rejoins = from > 0 && to < run.length;
    // Two corners in a row, as at the end of a line, are rounded as one.
    const rounded = gap.every(({ turnM }) => gapM <= (rejoins ? 3 * turnM : turnM - cornerM + endM));
    if (gapM > endM && !rounded) return gap[0].alongM;
    from = to;
  }
  return null;
}

function legsOf(flight: Flight, toMetres: (position: Flight['home']) => Point): Leg[] {
  const points = flight.waypoints.map(({ position }) => toMetres(position));
  let endsM = 0;
  return flight.legs.map((_, index) => {
    const [from, to, startM] = [points[index], points[index + 1], endsM];
    endsM += distance(from, to);
    return { flight, index, from, to, startM, lengthM: endsM - startM };
  });
}

/** Points every half stretch, each with the direction of flight as a unit vector. */
function* stepsAlong(track: Fix[], toMetres: (position: Flight['home']) => Point) {
  const points = track.map(([, lon, lat]) => toMetres([lon, lat]));
  let aheadM = 0;
  for (let i = 1; i < track.length; i++) {
    const [[fromS, , , fromM], [toS, , , toM]] = [track[i - 1], track[i]];
    const [from, to] = [points[i - 1], points[i]];
    const lengthM = distance(from, to);
    if (toS - fromS > longestStep.seconds || lengthM > longestStep.metres) continue;
    const way = { x: (to.x - from.x) / lengthM, y: (to.y - from.y) / lengthM };
    for (; aheadM < lengthM; aheadM += stretchM / 2) {
      const share = aheadM / lengthM;
      const heightM = fromM === null || toM === null ? null : fromM + share * (toM - fromM);
      yield { at: lerp(from, to, share), way, heightM };
    }
    aheadM -= lengthM;
  }
}

/** How far along a leg a point is, or null if it is not on it or goes another way. */
function aheadOn({ from, to, lengthM }: Leg, at: Point, way: Point, reachM: number): number | null {
  const [x, y] = [(to.x - from.x) / lengthM, (to.y - from.y) / lengthM];
  const aheadM = x * (at.x - from.x) + y * (at.y - from.y);
  const besideM = Math.abs(x * (at.y - from.y) - y * (at.x - from.x));
  return x * way.x + y * way.y >= leastAlignment && besideM <= reachM && aheadM >= 0 && aheadM <= lengthM
    ? aheadM
    : null;
}

function atHeight({ flight, index, lengthM }: Leg, aheadM: number, heightM: number, captures: Capture[]) {
  const [from, to] = [flight.waypoints[index].heightM, flight.waypoints[index + 1].heightM];
  const aboveGroundM = captures[flight.legs[index].capture ?? -1]?.heightM ?? 0;
  const slackM = Math.max(heightSlack.metres, heightSlack.share * aboveGroundM);
  return Math.abs(heightM - (from + ((to - from) * aheadM) / lengthM)) <= slackM;
}
