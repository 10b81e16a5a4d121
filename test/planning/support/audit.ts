import { localFrame } from '../../../main/geometry/local-frame.ts';
import {
  boxOf,
  crossingFraction,
  distance,
  distanceToSegment,
  shapeContains,
} from '../../../main/geometry/point.ts';
import { seededRandom } from '../../../main/planning/routing/random.ts';

/** A plan's legs in metres around `frame`'s origin. */
export function legsOf(plan, frame) {
  return plan.flights.flatMap(({ waypoints, legs }) => {
    const points = waypoints.map(({ position }) => frame.toMetres(position));
    return legs
      .map(({ capture }, i) => ({
        a: points[i],
        b: points[i + 1],
        capture: capture === null ? null : plan.captures[capture],
      }))
      .filter(({ a, b }) => distance(a, b) > 0.01);
  });
}

/** The promises that a plan breaks, found by brute force on random spots: no Clipper, none of the planner's coverage code. */
export function faultsOf(plan, spots = 400) {
  const frame = localFrame(plan.flights[0].home);
  const { noFlyMarginM } = plan.settings;
  const legs = legsOf(plan, frame);
  const shapes = (role) =>
    plan.site.features
      .filter((f) => f.role === role)
      .map((f) => f.rings.map((ring) => ring.map(frame.toMetres)));
  const edgesOf = (list) =>
    list.flat().flatMap((ring) => ring.map((c, i) => [c, ring[(i + 1) % ring.length]]));
  const [zones, fences, regions] = ['no-fly', 'fence', 'region'].map(shapes);
  const zoneEdges = edgesOf(zones);
  const isBarred = (p, marginM) =>
    zones.some((zone) => shapeContains(zone, p)) ||
    zoneEdges.some(([c, d]) => distanceToSegment(p, c, d) < marginM);
  const faults = new Set();

  for (const { a, b } of legs) {
    const cuts = ([c, d]) => crossingFraction(a, b, c, d) !== null;
    if (
      isBarred(a, noFlyMarginM) ||
      zoneEdges.some((edge) => cuts(edge) || distanceToSegment(edge[0], a, b) < noFlyMarginM)
    )
      faults.add('no-fly');
    if (fences.length === 1 && (!shapeContains(fences[0], a) || edgesOf(fences).some(cuts)))
      faults.add('fence');
  }
  for (const { waypoints, home, energyJ, budgetJ } of plan.flights) {
    if (
      [waypoints[0], waypoints.at(-1)].some(
        ({ position }) => distance(frame.toMetres(position), frame.toMetres(home)) > 0.05,
      )
    )
      faults.add('home');
    if (!(energyJ <= (budgetJ ?? Infinity)) || !Number.isFinite(energyJ)) faults.add('budget');
  }

  const random = seededRandom(1);
  const shooting = legs.filter((leg) => leg.capture);
  const count = { spots: 0, all: 0, unimaged: 0, thin: 0, far: 0 };
  for (const region of regions) {
    const { minX, minY, maxX, maxY } = boxOf(region);
    const weightM2 = ((maxX - minX) * (maxY - minY)) / spots;
    for (let i = 0; i < spots; i++) {
      const p = { x: minX + random() * (maxX - minX), y: minY + random() * (maxY - minY) };
      if (!shapeContains(region, p) || isBarred(p, noFlyMarginM + 0.1)) continue;
      const spacings = shooting.reduce(
        (least, { a, b, capture }) => Math.min(least, (distanceToSegment(p, a, b) - 0.02) / capture.spacingM),
        Infinity,
      );
      count.spots++;
      count.all += weightM2;
      if (!shooting.some((leg) => images(leg, p))) count.unimaged += weightM2;
      if (spacings > 0.5) count.thin += weightM2;
      if (spacings > 0.75) count.far += weightM2;
    }
  }
  // A promised share, plus what so few spots can be off by.
  const exceeds = (areaM2, share) =>
    areaM2 >
    share * plan.check.targetAreaM2 + (5 * Math.sqrt(share * count.spots) + 4) * (count.all / count.spots);
  if (exceeds(count.unimaged, 0.0001)) faults.add('unimaged');
  if (plan.pattern !== 'ssdp' && (exceeds(count.thin, 0.02) || exceeds(count.far, 0.001)))
    faults.add('overlap');
  return [...faults];
}

function images({ a, b, capture }, p) {
  const lengthM = distance(a, b);
  const along = ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / lengthM;
  const aside = ((p.y - a.y) * (b.x - a.x) - (p.x - a.x) * (b.y - a.y)) / lengthM;
  const reachM = Math.max(0, capture.alongM / 2 - capture.photoSpacingM);
  return Math.abs(aside) <= capture.acrossM / 2 + 0.02 && along >= -reachM && along <= lengthM + reachM;
}
