// Areas by rows: exact along each row and sampled across them, which finds a gap that random spots would miss.
import { apart, cutsOf, strip } from './plane.ts';

/** Rows run at an angle that no site or pattern favours, so that a slit between two lines crosses many. */
const [cos, sin] = [Math.cos(0.61), Math.sin(0.61)];
const turned = ({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin });

/** A figure is its extent across the rows, and the [from, to] spans that it has on one. */
export function polygon(...given) {
  const [outer, ...holes] = given.map((ring) => ring.map(turned));
  const spansOf = (ring, y) => cutsOf(ring, y).flatMap((x, i, cuts) => (i % 2 ? [[cuts[i - 1], x]] : []));
  const ys = outer.map(({ y }) => y);
  return {
    low: Math.min(...ys),
    high: Math.max(...ys),
    spans: (y) =>
      holes.length
        ? minus(
            spansOf(outer, y),
            holes.flatMap((hole) => spansOf(hole, y)),
          )
        : spansOf(outer, y),
  };
}

export function disc(centre, radiusM) {
  const { x, y } = turned(centre);
  return {
    low: y - radiusM,
    high: y + radiusM,
    spans(row) {
      const half = Math.sqrt(Math.max(0, radiusM ** 2 - (row - y) ** 2));
      return [[x - half, x + half]];
    },
  };
}

/** All within `radiusM` of a segment. */
export function capsule([a, b], radiusM) {
  if (!(radiusM > 0)) return [];
  return [disc(a, radiusM), disc(b, radiusM), ...(apart(a, b) > 0 ? [polygon(strip(a, b, radiusM))] : [])];
}

/** The spans that at least `depth` of the given ones cover, in order. */
function covered(spans, depth = 1) {
  const [starts, ends] = [0, 1].map((end) => Float64Array.from(spans.map((span) => span[end])).sort());
  const found = [];
  for (let i = depth - 1; i < spans.length; i++) {
    const [from, to] = [starts[i], ends[i - depth + 1]];
    if (from >= to) continue;
    if (found.at(-1)?.[1] >= from) found.at(-1)[1] = to;
    else found.push([from, to]);
  }
  return found;
}

function minus(spans, others, depth = 1) {
  const edges = [-Infinity, ...covered(others, depth).flat(), Infinity];
  const free = edges.flatMap((x, i) => (i % 2 ? [[edges[i - 1], x]] : []));
  return covered([...covered(spans), ...free], 2);
}

/** The ground in `figures` and not in `less`, on about `count` rows, with some through every figure. */
export function groundOf(figures, less, count) {
  const levels = [...new Set(figures.flatMap(({ low, high }) => [low, high]))].sort((a, b) => a - b);
  const stepM = (levels.at(-1) - levels[0]) / count;
  const bands = levels.filter(
    (_, i) => i % Math.ceil(levels.length / count) === 0 || i === levels.length - 1,
  );
  const rows = bands.slice(1).flatMap((top, i) => {
    const n = Math.ceil((top - bands[i]) / stepM);
    const widthM = (top - bands[i]) / n;
    return Array.from({ length: n }, (_, k) => ({ y: bands[i] + (k + 0.5) * widthM, widthM }));
  });
  const spansBy = (list) => {
    const spans = rows.map(() => []);
    for (const figure of list) {
      let i = 0;
      for (let step = 1 << 16; step; step >>= 1) if (rows[i + step - 1]?.y < figure.low) i += step;
      for (; rows[i]?.y <= figure.high; i++) spans[i].push(...figure.spans(rows[i].y));
    }
    return spans;
  };
  const areaOf = (spans) =>
    spans.reduce((sum, row, i) => sum + rows[i].widthM * row.reduce((m, [from, to]) => m + to - from, 0), 0);
  const cut = spansBy(less);
  const ground = spansBy(figures).map((row, i) => minus(row, cut[i]));
  return {
    areaM2: areaOf(ground),
    /** About `wanted` places that each stand for the same area. */
    spots(wanted) {
      const eachM2 = areaOf(ground) / wanted;
      let dueM2 = eachM2 / 2;
      return ground.flatMap((spans, i) => {
        const { y, widthM } = rows[i];
        const found = [];
        for (const [from, to] of spans) {
          for (; dueM2 < (to - from) * widthM; dueM2 += eachM2) {
            const x = from + dueM2 / widthM;
            found.push({ x: x * cos - y * sin, y: x * sin + y * cos });
          }
          dueM2 -= (to - from) * widthM;
        }
        return found;
      });
    },
    /** The area that is in fewer than `depth` of these figures. */
    shortM2: (cover, depth = 1) => areaOf(spansBy(cover).map((row, i) => minus(ground[i], row, depth))),
  };
}
