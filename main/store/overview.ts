import type { z } from 'zod';
import { projectSummarySchema } from '../../shared/contract/projects.ts';
import { areaM2, lengthM } from '../../shared/geo/geodesy.ts';
import { totalsOf, type Plan } from '../../shared/plan.ts';
import { active, verticesOf, type LonLat, type Site } from '../../shared/site.ts';

export const overviewSchema = projectSummarySchema.pick({
  regions: true,
  areaM2: true,
  totals: true,
  thumbnail: true,
});
export type Overview = z.infer<typeof overviewSchema>;

const boxSize = 100;
const boxMargin = 5;
/** A step shorter than this, in the box's units, is under a pixel in the library. */
const visibleStep = 0.4;

/** What the library shows of a project. `plan` is null unless it belongs to this very site. */
export function overviewOf(site: Site, plan: Plan | null): Overview {
  const regions = active(site, 'region');
  const corridors = active(site, 'corridor');
  const tracks = plan?.flights.map((flight) => flight.waypoints.map(({ position }) => position)) ?? [];
  const surveyed = [...regions, ...corridors].flatMap(verticesOf);
  const draw = pathDrawer([...surveyed, ...tracks.flat()]);
  const outline = ({ rings }: { rings: LonLat[][] }) => rings.map((ring) => `${draw(ring)}Z`).join('');
  // There and back, so that filling the path leaves a line.
  const centreLine = ({ line }: { line: LonLat[] }) => draw([...line, ...[...line].reverse()]);

  return {
    regions: regions.length + corridors.length,
    areaM2:
      plan?.check.targetAreaM2 ??
      sum(regions.map(({ rings }) => areaM2(rings))) +
        sum(corridors.map(({ line, widthM }) => lengthM(line) * widthM)),
    totals: plan && totalsOf(plan),
    thumbnail: {
      regions: [...regions.map(outline), ...corridors.map(centreLine)].join(''),
      noFly: surveyed.length ? active(site, 'no-fly').map(outline).join('') : '',
      flights: tracks.map(draw),
    },
  };
}

/** Gives SVG path data at the scale at which `extent` fills the box, north up. */
function pathDrawer(extent: LonLat[]): (path: LonLat[]) => string {
  const [lon0, lat0] = extent[0] ?? [0, 0];
  const shrink = Math.cos((lat0 * Math.PI) / 180);
  const flatten = ([lon, lat]: LonLat) => [(((lon - lon0 + 540) % 360) - 180) * shrink, lat0 - lat];

  let [left, top, right, bottom] = [0, 0, 0, 0];
  for (const [x, y] of extent.map(flatten)) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  const scale = (boxSize - 2 * boxMargin) / (Math.max(right - left, bottom - top) || 1);

  return (path) => {
    const kept: number[][] = [];
    for (const [x, y] of path.map(flatten)) {
      const point = [x - (left + right) / 2, y - (top + bottom) / 2].map((n) => n * scale + boxSize / 2);
      const last = kept.at(-1);
      if (!last || Math.hypot(point[0] - last[0], point[1] - last[1]) >= visibleStep) kept.push(point);
    }
    return `M${kept.map((point) => point.map((n) => Number(n.toFixed(1))).join(' ')).join('L')}`;
  };
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
