import { captureOf } from '../../../shared/capture.ts';
import { difference, intersection, offset, polygonsOf, union } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import {
  boxAround,
  boxOf,
  distance,
  shapeArea,
  shapeContains,
  type Point,
  type Shape,
} from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import { batteryOf, costOf } from '../cost/cost.ts';
import { elevationsOf } from '../heights/elevations.ts';
import { promised } from '../promises/promised.ts';
import { refuse } from '../site/check-site.ts';
import { leftOut, type Premises } from '../site/job-over.ts';
import { spotsOver } from '../strokes/metre-costs.ts';
import { coverGround, type Siting } from './cover-ground.ts';

/** A home keeps this far from a zone's margin and from the fence, so that a drift on take-off does no harm. */
const roomM = 5;
/** A home may stand this far outside the box of the ground. Terrain is loaded farther out than that. */
const aroundM = 300;
/** A home at the edge of a field stands in a strip this wide around it. */
const vergeM = 20;
/** The flights must have room for the first photo inside the range. */
const leastRoomM = 1;
/** More homes than this are no day's work, and take long to place. */
const mostHomes = 40;
/** Enough places to start from that none is cut off from all by a zone. */
const candidateCount = 200;
/** A trip is priced as if it took at most this share of a battery, which keeps the price finite. */
const mostTripShare = 0.95;
const rough = { arcToleranceM: 0.5 };

/**
 * Ways to place the fewest homes, with `spareM` between the ground and the range: anywhere, and where no more are
 * needed for it, beside the fields. A hole is
 * often a pond or a wood, so a home stands in one only to save another. Ground that zones or fences part from the rest gets homes of its own.
 */
export function homeSpots(premises: Premises, spareM: number): Point[][] {
  const { settings, restrictions, regions } = premises;
  const { spacingM } = captureOf(settings);
  const fields = union(regions.flatMap(({ shape }) => shape));
  let left = difference(fields, leftOut(premises));
  const negligibleM2 = (1 - promised.imagedPct / 100) * shapeArea(left);
  const { noFly, marginM, fence } = restrictions;
  const around = boxAround(fields, aroundM);
  const barred = offset(noFly, marginM, rough);
  const airspaces = polygonsOf(difference(fence ?? boxAround([...fields, ...barred], aroundM), barred));
  const filled = union(polygonsOf(fields).map(([outline]) => outline));
  const holes = difference(filled, fields);
  const verges = difference(offset(simplifyShape(filled, 1), vergeM, rough), filled);

  const parts = airspaces
    .map((space) => ({ space, m2: shapeArea(intersection(left, space)) }))
    .sort((a, b) => b.m2 - a.m2)
    .flatMap(({ space }) => {
      if (shapeArea(intersection(left, space)) <= negligibleM2) return [];
      const seen = offset(space, spacingM / 2, rough);
      const ground = intersection(left, seen);
      left = difference(left, seen);
      const room = offset(intersection(space, around), -roomM, rough);
      const [anywhere, offHoles, beside] = [room, difference(room, holes), intersection(room, verges)].map(
        (places) => sitingIn(places, ground, premises, spareM),
      );
      if (anywhere.candidates.length === 0) return [];
      const fewest = coverGround(ground, anywhere, mostHomes);
      if (!fewest) throw tooMany();
      const asFew = (siting: Siting) =>
        siting.candidates.length > 0 && coverGround(ground, siting, fewest.length);
      const dry = (fewest.some((home) => shapeContains(holes, home)) && asFew(offHoles)) || fewest;
      return [[dry, asFew(beside) || dry]];
    });
  if (parts.length > 0) return [0, 1].map((way) => parts.flatMap((ways) => ways[way]));
  const limits = premises.terrain
    ? 'the no-fly zones, the fence and the known terrain'
    : 'the no-fly zones and the fence';
  throw refuse('input', {
    code: 'no-home',
    message: `No home can be suggested: ${limits} leave no room for one by ground that is still to be surveyed.`,
  });
}

function tooMany() {
  const message = `No ${mostHomes} homes keep all the ground in range. Raise the range, or survey less at once.`;
  return refuse('promise', { code: 'too-many-homes', setting: 'maxRangeM', message });
}

function sitingIn(
  places: Shape,
  ground: Shape,
  { settings, terrain, frame }: Premises,
  spareM: number,
): Siting {
  const capture = captureOf(settings);
  const { metreJ, flightJ } = costOf(settings, [capture]);
  const { budgetJ } = batteryOf(settings);
  const elevations = terrain && elevationsOf(terrain, frame);
  const elevationM = ({ x, y }: Point) => elevations?.(x, y) ?? 0;
  const edges = new EdgeIndex(places);
  const allows = (home: Point) => edges.contains(home) && Number.isFinite(elevationM(home));
  const maxRangeM = settings.maxRangeM ?? Infinity;
  const rangeM = Math.max(maxRangeM / 2, maxRangeM - leastRoomM - spareM);
  // With no limit to the battery there is one flight, and only its ways out and home count.
  const usableJ = Math.min(
    budgetJ - flightJ,
    (shapeArea(ground) / capture.spacingM) * metreJ + 4 * metreJ * widthM(ground),
  );
  return {
    rangeM,
    easyM: Math.min(rangeM, maxRangeM - capture.spacingM),
    allows,
    candidates: places.length > 0 ? spotsOver(places, candidateCount).filter(allows) : [],
    // In shares of surveying a spot: its part of the trips, and the closer lines that ground above a level flight's home needs.
    priceOf(spots) {
      const groundsM = terrain && !settings.terrain.follow ? spots.map(elevationM) : [];
      return (home) => {
        let price = 0;
        for (const spot of spots) {
          const tripShare = (2 * distance(home, spot) * metreJ) / usableJ;
          price += tripShare / (1 - Math.min(mostTripShare, tripShare));
        }
        const homeM = groundsM.length > 0 ? elevationM(home) : 0;
        for (const m of groundsM) if (m > homeM) price += (m - homeM) / capture.heightM;
        return price;
      };
    },
  };
}

function widthM(ground: Shape): number {
  const { minX, minY, maxX, maxY } = boxOf(ground);
  return Math.hypot(maxX - minX, maxY - minY);
}
