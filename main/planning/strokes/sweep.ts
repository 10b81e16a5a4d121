import { boxOf, type Point, type Shape } from '../../geometry/point.ts';
import { scanRows } from '../../geometry/scan-rows.ts';

/** What a grid costs, in the terms that an estimate needs. */
export interface SweepTerms {
  spacingM: number;
  /** How far short of the ground's edge a line may stop. */
  reachM: number;
  /** How far ground may lie beyond a line's own half spacing before it gets the next line. */
  overhangM: number;
  shortestM: number;
  /** Of flying a metre over a shape in a direction, as the mean of both ways. */
  metreJ(shape: Shape, angle: number): number;
  rightAngleJ: number;
  /** What ground left with thin overlap is charged, as a multiple of what surveying it costs. */
  thinPrice: number;
  /** The most of it that one sweep may leave. */
  mostThinM2: number;
}

/** Parallel lines over a shape. In the frame turned by `angle` they are level, `stepM` apart from `firstY` up. */
export interface Sweep {
  /** Radians, anticlockwise from east. */
  angle: number;
  firstY: number;
  stepM: number;
  /** For each line, where its pieces start and end, in pairs. */
  lines: number[][];
  /** An estimate, before routing and trimming. */
  joules: number;
  /** The ground outside the outermost lines' half spacing. It uses up the little that the overlap promise allows. */
  thinM2: number;
}

/** The estimate's weights, fitted so that it ranks sweeps as routing and tightening do. */
const weights = {
  /** Of the link between neighbouring lines, and of what a slanting edge adds to it. Links image ground too, which shortens lines. */
  link: 0.6,
  slant: 0.6,
  /** In spacings. An end with no neighbour nearer than this is linked some other way. */
  farthestStagger: 5,
};

/** The cheapest way to spread lines at `angle`: evenly, or a full spacing apart from either edge. */
export function bestSweep(shape: Shape, angle: number, terms: SweepTerms, phases = 3): Sweep {
  const { spacingM } = terms;
  const turned = rotated(shape, -angle);
  const { minY, maxY } = boxOf(turned);
  const widthM = maxY - minY;
  const count = Math.max(1, Math.ceil(widthM / spacingM - 1e-6));
  const spareM = count * spacingM - widthM;
  const middleY = (minY + maxY) / 2;
  const evenM = count > 1 ? (widthM - spacingM) / (count - 1) : spacingM;
  const spreads: [firstY: number, stepM: number, count: number][] = [];
  if (count === 1) spreads.push([middleY, Math.min(spacingM, widthM), 1]);
  else if (count > 2) spreads.push([minY + spacingM / 2, evenM, count]);
  else spreads.push([minY + widthM / 4, widthM / 2, 2]);
  for (let phase = 0; count > 1 && phase < phases - 1; phase++) {
    spreads.push([minY + spacingM / 2 - spareM * (phases > 2 ? phase / (phases - 2) : 0.5), spacingM, count]);
  }
  const shortM = spacingM - spareM;
  const roomM = terms.overhangM;
  if (count > 1 && shortM <= 2 * roomM) {
    const shares = shortM <= roomM ? [0, 0.5, 1] : [0.5];
    for (const share of shares) spreads.push([minY + spacingM / 2 + shortM * share, spacingM, count - 1]);
  }
  const [alongJ, acrossJ] = [angle, angle + Math.PI / 2].map((each) => terms.metreJ(shape, each));
  let best: Sweep | null = null;
  for (const [firstY, stepM, lines] of spreads) {
    const sweep = sweepOf(turned, angle, firstY, stepM, lines, terms, alongJ, acrossJ);
    sweep.thinM2 = thinEdgesM2(turned, sweep, minY, maxY, terms);
    if (best && sweep.thinM2 > terms.mostThinM2) continue;
    sweep.joules += (terms.thinPrice * sweep.thinM2 * alongJ) / spacingM;
    if (!best || sweep.joules < best.joules * 0.999) best = sweep;
  }
  return best as Sweep;
}

function sweepOf(
  turned: Shape,
  angle: number,
  firstY: number,
  stepM: number,
  count: number,
  terms: SweepTerms,
  alongJ: number,
  acrossJ: number,
): Sweep {
  const { spacingM, reachM, shortestM, rightAngleJ } = terms;
  const sideM = Math.min(stepM / 2, Math.max(stepM / 3, stepM - spacingM / 2 - terms.overhangM)) - 0.005;
  const [below, on, above] = [-sideM, 0, sideM].map((shiftM) =>
    scanRows(turned, firstY + shiftM, stepM, count),
  );
  // Flying on over a gap saves turning at both its sides.
  const bridgeM = 2 * Math.abs(reachM) + spacingM + (2 * rightAngleJ) / alongJ;
  const lines: number[][] = [];
  let lengthM = 0;
  let ends = 0;
  for (let i = 0; i < count; i++) {
    const line = merged(below[i], on[i], above[i], bridgeM);
    for (let k = 0; k < line.length; k += 2) {
      const trimM = Math.min(reachM, (line[k + 1] - line[k] - shortestM) / 2);
      line[k] += trimM;
      line[k + 1] -= trimM;
      lengthM += line[k + 1] - line[k];
    }
    ends += line.length;
    lines.push(line);
  }
  let linksM = 0;
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < lines[i].length; k++) {
      // Half of the mean link to the lines above and below.
      const slantM =
        (staggerM(lines[i - 1], lines[i][k], k, spacingM) +
          staggerM(lines[i + 1], lines[i][k], k, spacingM)) /
        2;
      linksM +=
        (weights.link * stepM + weights.slant * (Math.sqrt(stepM * stepM + slantM * slantM) - stepM)) / 2;
    }
  }
  const joules = lengthM * alongJ + linksM * acrossJ + ends * rightAngleJ;
  return { angle, firstY, stepM, lines, joules, thinM2: 0 };
}

/** How far along the lines it is from `x` to the nearest end of the same kind on another line. */
function staggerM(line: number[] | undefined, x: number, end: number, spacingM: number): number {
  if (!line?.length) return spacingM;
  let nearestM = weights.farthestStagger * spacingM;
  for (let k = end & 1; k < line.length; k += 2) nearestM = Math.min(nearestM, Math.abs(line[k] - x));
  return nearestM;
}

/** The stretches that any of three rows cover, with gaps under `bridgeM` closed. */
function merged(a: number[], b: number[], c: number[], bridgeM: number): number[] {
  const line: number[] = [];
  for (let i = 0, j = 0, k = 0; ;) {
    const nextA = i < a.length ? a[i] : Infinity;
    const nextB = j < b.length ? b[j] : Infinity;
    const nextC = k < c.length ? c[k] : Infinity;
    const from = Math.min(nextA, nextB, nextC);
    if (from === Infinity) return line;
    const to = from === nextA ? a[(i += 2) - 1] : from === nextB ? b[(j += 2) - 1] : c[(k += 2) - 1];
    // Cutting a shape along a line leaves edges there that enclose nothing.
    if (to - from < 0.001) continue;
    if (line.length && from - line[line.length - 1] < bridgeM)
      line[line.length - 1] = Math.max(line[line.length - 1], to);
    else line.push(from, to);
  }
}

function thinEdgesM2(
  turned: Shape,
  { firstY, stepM, lines }: Sweep,
  minY: number,
  maxY: number,
  terms: SweepTerms,
): number {
  const below = firstY - terms.spacingM / 2 - minY;
  const above = maxY - firstY - (lines.length - 1) * stepM - terms.spacingM / 2;
  let areaM2 = 0;
  for (const [depthM, y] of [
    [below, minY + below / 2],
    [above, maxY - above / 2],
  ]) {
    if (depthM < 0.001) continue;
    const [row] = scanRows(turned, y, 1, 1);
    for (let k = 0; k < row.length; k += 2) areaM2 += depthM * (row[k + 1] - row[k]);
  }
  return areaM2;
}

export function linesOf({ angle, firstY, stepM, lines }: Sweep): Point[][] {
  const level = lines.flatMap((line, i) =>
    line.flatMap((x, k) =>
      k & 1 ? [] : [[x, line[k + 1]].map((end) => ({ x: end, y: firstY + i * stepM }))],
    ),
  );
  return rotated(level, angle);
}

export function rotated(paths: Point[][], angle: number): Point[][] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return paths.map((path) => path.map(({ x, y }) => ({ x: x * cos - y * sin, y: x * sin + y * cos })));
}
