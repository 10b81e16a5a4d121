import { safeReturnM } from '../../../shared/mission/route.ts';
import { planIdOf } from '../../../shared/plan-id.ts';
import { totalsOf, type Flight, type Plan } from '../../../shared/plan.ts';
import { inUnits, type Problem } from '../../../shared/problem.ts';
import { verdictOf } from '../../../shared/verdict.ts';
import { localFrame } from '../../geometry/local-frame.ts';
import { siteFeatures } from '../geojson/site-geojson.ts';
import { wound } from '../geojson/winding.ts';
import { rounded } from './text.ts';

/** A tenth of a millimetre: far inside the centimetre to which the promises are measured. */
const degreeDigits = 9;
/** A vertex this close to the straight line through its neighbours changes neither direction nor slope. */
const straightM = 0.002;

/** The features are rounded and thinned for people and maps. `ringrouteExact` keeps what an upload must send. */
export function planGeoJson(plan: Plan): string {
  const { pattern, captures, warnings, settings, revision, site, flights } = plan;
  const { gaps, hidden, ...check } = plan.check;
  const metric = <T extends Problem>(problems: T[]) => problems.map((problem) => inUnits(problem, 'metric'));
  const summary = {
    planId: planIdOf(plan),
    revision,
    pattern,
    totals: totalsOf(plan),
    verdict: verdictOf(plan).state,
    check: { ...check, broken: metric(check.broken), promises: check.promises && metric(check.promises) },
    warnings: metric(warnings),
    captures,
    settings,
  };
  const lines = planFeatures(plan)
    .map((feature) => JSON.stringify(feature))
    .join(',\n');
  const exact = JSON.stringify({ site, flights, check: { gaps, hidden } });
  return `{"type":"FeatureCollection","ringroute":${JSON.stringify(summary)},"features":[\n${lines}\n],"ringrouteExact":${exact}}\n`;
}

/** The flights, then the site they were planned for and any ground that they miss. */
export function planFeatures({ flights, site, check }: Plan) {
  return [
    ...flights.map(flightFeature),
    ...siteFeatures(site),
    ...check.gaps.map((rings) => ({
      type: 'Feature',
      properties: { role: 'gap' },
      geometry: { type: 'Polygon', coordinates: wound(rings).map((ring) => [...ring, ring[0]]) },
    })),
  ];
}

function flightFeature(flight: Flight) {
  const vertices = significantVertices(flight);
  const captures = vertices.slice(0, -1).map(({ capture }) => capture);
  return {
    type: 'Feature',
    properties: {
      role: 'flight',
      flight: flight.number,
      keptFrom: flight.keptFrom,
      cameraOn: captures.map((capture) => capture !== null),
      energyJ: rounded(flight.energyJ, 3),
      lengthM: rounded(flight.lengthM, 3),
      durationS: rounded(flight.durationS, 3),
      photos: flight.photos,
      aircraft: flight.aircraft,
      startS: rounded(flight.startS, 3),
      transitHeightM: flight.transitHeightM,
      returnHeightM: safeReturnM([flight]),
      budgetJ: flight.budgetJ,
      homeElevationM: flight.homeElevationM,
      capture: captures,
      roundM: vertices.map(({ roundM }) => rounded(roundM, 3)),
    },
    geometry: {
      type: 'LineString',
      coordinates: vertices.map(({ position, heightM }) => [
        ...position.map((degrees) => rounded(degrees, degreeDigits)),
        rounded(heightM, 3),
      ]),
    },
  };
}

/** From the ground at home to the ground at home, less the waypoints at which nothing but speed changes. */
function significantVertices({ home, waypoints, legs }: Flight) {
  const frame = localFrame(home);
  const ground = { position: home, heightM: 0, roundM: 0, capture: null };
  const all = [ground, ...waypoints.map((w, i) => ({ ...w, capture: legs[i]?.capture ?? null })), ground];
  const points = all.map(({ position, heightM }) => {
    const { x, y } = frame.toMetres(position);
    return [x, y, heightM];
  });
  const kept = [0];
  for (let i = 1; i < all.length - 1; i++) {
    const from = kept[kept.length - 1];
    const straight = points
      .slice(from + 1, i + 1)
      .every((p) => offLineM(p, points[from], points[i + 1]) < straightM);
    if (!straight || all[i].capture !== all[from].capture) kept.push(i);
  }
  return [...kept.map((i) => all[i]), ground];
}

function offLineM(p: number[], a: number[], b: number[]): number {
  const along = b.map((value, k) => value - a[k]);
  const dot = (v: number[]) => v.reduce((sum, value, k) => sum + value * along[k], 0);
  const t = Math.min(1, Math.max(0, dot(p.map((value, k) => value - a[k])) / dot(along) || 0));
  return Math.hypot(...p.map((value, k) => value - a[k] - along[k] * t));
}
