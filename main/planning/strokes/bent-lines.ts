import { offset } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { boxOf, distance, pathLength, towards, type Point, type Shape } from '../../geometry/point.ts';
import { clipPath } from '../airspace/airspace.ts';
import { alongRing } from '../coverage/witnesses.ts';
import { evenAngles } from './angles.ts';
import type { Ground } from './ground.ts';
import { partAlong, type Alternative, type Part } from './parts.ts';
import { segmentsOf, spinesOver } from './spine.ts';

/** Spines start from the part's own angle and this many others, evenly spread. */
const startAngles = 3;
/** A spine is tried only if its estimate is under this share of the straight lines'. */
const worthTrying = 0.995;
/** In spacings. A line goes on while it is this near the ground, as a sweep's does. */
const beside = 1 / 3;

/** The part with lines that bend together, as the contours or its outline do. Likeliest first. */
export function bent({ ground, shape, sweep }: Part, count: number): Alternative[] {
  if (!sweep || !count) return [];
  const angles = evenAngles(startAngles + 1).map((angle) => angle + sweep.angle);
  return spinesOver(ground, shape, angles)
    .filter(({ share }) => share < worthTrying)
    .slice(0, count)
    .map(({ points }) => () => {
      const [first, last] = [points[0], points[points.length - 1]];
      const over = (within: Shape) => partAlong(ground, linesAlong(ground, within, points));
      const angle = Math.atan2(last.y - first.y, last.x - first.x);
      return [{ ...over(shape), shape, sweep, bend: { angle, over } }];
    });
}

function linesAlong(ground: Ground, shape: Shape, points: Point[]): Point[][] {
  const { spacingM, overhangM } = ground.terms;
  const { ways, segmentAt } = segmentsOf(points);
  const asidesM = shape
    .flatMap((ring) => alongRing(ring, spacingM / 2))
    .map((spot) => {
      const i = segmentAt(spot);
      return ways[i].x * (spot.y - points[i].y) - ways[i].y * (spot.x - points[i].x);
    })
    .sort((a, b) => a - b);
  const [leastM, mostM] = [asidesM[0], asidesM[asidesM.length - 1]];
  const lines = Math.max(1, Math.ceil((mostM - leastM - 2 * overhangM) / spacingM));
  const firstM = (leastM + mostM - (lines - 1) * spacingM) / 2;
  const near = new EdgeIndex(offset(shape, beside * spacingM, { mitreLimit: 2 }));
  const { minX, minY, maxX, maxY } = boxOf([...shape, points]);
  const farM = 2 * Math.hypot(maxX - minX, maxY - minY);
  return Array.from({ length: lines }, (_, k) => offsetLine(points, ways, firstM + k * spacingM, farM))
    .flatMap((line) => clipPath(line, near))
    .flatMap((path) => shortened(path, beside * spacingM + ground.terms.reachM));
}

/** A spine moved `asideM` to its left, with mitred corners, and run on by `farM` at both ends. */
function offsetLine(points: Point[], ways: Point[], asideM: number, farM: number): Point[] {
  const lines = ways.map((way, i) => ({
    way,
    through: { x: points[i].x - way.y * asideM, y: points[i].y + way.x * asideM },
  }));
  const along = ({ way, through }: (typeof lines)[0], m: number) => ({
    x: through.x + way.x * m,
    y: through.y + way.y * m,
  });
  for (;;) {
    const corners = lines.slice(1).map((b, i) => {
      const a = lines[i];
      const sine = a.way.x * b.way.y - a.way.y * b.way.x;
      if (Math.abs(sine) < 1e-6) return b.through;
      return along(a, ((b.through.x - a.through.x) * b.way.y - (b.through.y - a.through.y) * b.way.x) / sine);
    });
    // Far enough inside a bend, a segment shrinks to nothing and its neighbours meet.
    const gone = corners.findIndex(
      (b, i) =>
        i > 0 && (b.x - corners[i - 1].x) * lines[i].way.x + (b.y - corners[i - 1].y) * lines[i].way.y <= 0,
    );
    if (gone > 0) lines.splice(gone, 1);
    else {
      const [first, last] = [lines[0], lines[lines.length - 1]];
      return [
        along({ ...first, through: corners[0] ?? first.through }, -farM),
        ...corners,
        along({ ...last, through: corners.at(-1) ?? last.through }, farM),
      ];
    }
  }
}

/** A path less `byM` at each end; none if nothing is left. A bend that is then at the very end goes too. */
function shortened(path: Point[], byM: number): Point[][] {
  if (pathLength(path) <= 2 * byM + 1) return [];
  const trimmed = (points: Point[]): Point[] => {
    const [end, next, ...rest] = points;
    const legM = distance(end, next);
    return legM > 2 * Math.abs(byM) || !rest.length
      ? [towards(end, next, Math.min(byM, legM / 3)), next, ...rest]
      : [towards(next, rest[0], byM - legM), ...rest];
  };
  return [trimmed(trimmed(path).reverse())];
}
