import { boundsOf, lonNear, type Bounds } from '../../shared/geo/tile-grid.ts';
import type { FeatureOf, LonLat } from '../../shared/site.ts';
import { limitRangeM, limitsText, standingOf, type Limit, type Standing } from '../../shared/zone.ts';
import { latticeWithin, stepped } from './lattice.ts';
import type { Frame, Label, Spot, Stroke, Wall } from './scene.ts';

type Area = FeatureOf<'no-fly' | 'airspace'>;

/** A floor or a ceiling is drawn as a net of about this many lines each way, which hides nothing beneath it. */
const netLines = 12;
/** The ground is sampled this often across a zone, but no closer than the finest common terrain is worth. */
const groundSteps = 96;
const finestStepM = 10;
/** Clipping rounds a corner by a centimetre or so. */
const onCutDeg = 1e-6;
/** A zone with no ceiling stands at least this far out of the ground. */
const leastOpenM = 120;

/** A zone seen from above, as paths along which the ground is needed. */
export interface Volume {
  area: Area;
  standing: Standing;
  edges: Spot[][];
  net: Spot[][];
}

/** Published zones are cut off at the box `cutAt`, where they do not really end and so get no wall. */
export function volumeOf(area: Area, frame: Frame, cutAt: Bounds | null): Volume {
  const { role, zone } = area;
  const rings = area.rings.map((ring) => ring.map((position) => frame.spotOf(position, 0)));
  const [west, south, east, north] = boundsOf(area.rings[0]);
  const [corner, opposite] = [frame.spotOf([west, south], 0), frame.spotOf([east, north], 0)];
  const sizeM = Math.max(finestStepM, Math.hypot(opposite[0] - corner[0], opposite[1] - corner[1]));
  const stepM = Math.max(finestStepM, sizeM / groundSteps);
  const edges = area.rings.flatMap((ring, r) =>
    ring.flatMap((from, i) => {
      const next = (i + 1) % ring.length;
      return zone && cutAt && runsAlong(cutAt, from, ring[next])
        ? []
        : [stepped([rings[r][i], rings[r][next]], stepM)];
    }),
  );
  // A power of two, so that the nets of neighbouring zones line up.
  const meshM = 2 ** Math.round(Math.log2(sizeM / netLines));
  const net =
    zone?.floor || zone?.ceiling ? latticeWithin(rings, meshM).map((line) => stepped(line, stepM)) : [];
  return { area, standing: zone ? standingOf({ role, zone }) : 'no-fly', edges, net };
}

export interface Setting {
  frame: Frame;
  /** Null where it is not known. */
  groundZ(spot: Spot): number | null;
  seaZ: number | null;
  /** Where the walls of a zone with no ceiling have faded away. */
  openZ: number;
  colorOf(standing: Standing): string;
}

/**
 * A zone as deep as the planner takes it to be. A limit that cannot be placed is drawn as none, so that the zone
 * never looks smaller than it is; but then one that the plan keeps clear of is left out, as on the flat map.
 */
export function shapesOf({ area, standing, edges, net }: Volume, setting: Setting) {
  const { frame, groundZ, seaZ, openZ } = setting;
  const { floor = null, ceiling: published = null, rule } = area.zone ?? {};
  // There is no flying over a cap, so one that bars the way does so at every height.
  const ceiling = rule === 'cap' && standing === 'no-fly' ? null : published;
  const limitZ = (limit: Limit | null, end: 0 | 1) => (spot: Spot) => {
    const fromZ = limit?.datum === 'AGL' ? groundZ(spot) : seaZ;
    return limit && fromZ !== null ? fromZ + limitRangeM(limit)[end] : null;
  };
  const [floorZ, ceilingZ] = [limitZ(floor, 0), limitZ(ceiling, 1)];
  const spots = [...edges, ...net].flat();
  const isUnplaced = spots.some(
    (spot) => (floor && floorZ(spot) === null) || (ceiling && ceilingZ(spot) === null),
  );
  const shapes = { walls: [] as Wall[], strokes: [] as Stroke[], labels: [] as Label[], isUnplaced };
  if (isUnplaced && standing === 'listed') return shapes;

  const color = setting.colorOf(standing);
  const strength = standing === 'no-fly' ? 1 : 0.6;
  for (const [from, to] of edges.flatMap(pairsOf)) {
    const isOpen = ceilingZ(from) === null || ceilingZ(to) === null;
    const ends = [from, to].map((spot): Wall['ends'][number] => {
      const footZ = floorZ(spot) ?? groundZ(spot) ?? 0;
      const topZ = isOpen ? Math.max(openZ, footZ + leastOpenM) : Math.max(footZ, ceilingZ(spot)!);
      return [[spot[0], spot[1], footZ], topZ];
    });
    shapes.walls.push({
      ends,
      color,
      opacity: isOpen ? [0.42 * strength, 0] : [0.2 * strength, 0.2 * strength],
    });
  }
  for (const zOf of [floorZ, ceilingZ]) {
    const trace = (paths: Spot[][], widthPx: number, opacity: number) => {
      for (const [a, b] of paths.flatMap(pairsOf)) {
        const [fromZ, toZ] = [zOf(a), zOf(b)];
        if (fromZ === null || toZ === null) continue;
        shapes.strokes.push({ from: [a[0], a[1], fromZ], to: [b[0], b[1], toZ], color, opacity, widthPx });
      }
    };
    trace(edges, 1.6, 0.9);
    trace(net, 1, 0.4);
  }

  // The name goes on the limit that is nearer the ground, where it is closest to the site.
  const awayM = ([x, y]: Spot) => Math.hypot(x, y);
  const nearest = spots.reduce((best, spot) => (awayM(spot) < awayM(best) ? spot : best), spots[0]);
  if (area.zone && nearest) {
    const z = floorZ(nearest) ?? ceilingZ(nearest) ?? groundZ(nearest) ?? 0;
    shapes.labels.push({
      position: frame.positionOf(nearest),
      z,
      text: `${area.name}\n${limitsText(area.zone)}`,
      color,
    });
  }
  return shapes;
}

function pairsOf(path: Spot[]): [Spot, Spot][] {
  return path.slice(1).map((to, i) => [path[i], to]);
}

function runsAlong(box: Bounds, from: LonLat, to: LonLat): boolean {
  return box.some((degrees, side) =>
    [from, to].every(([lon, lat]) => Math.abs((side % 2 ? lat : lonNear(lon, degrees)) - degrees) < onCutDeg),
  );
}
