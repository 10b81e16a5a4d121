import type { AirLine } from './air-line.ts';
import { latticeWithin, stepped } from './lattice.ts';
import { between, type Spot, type Stroke } from './scene.ts';

const linesAcross = 24;
const fullOpacity = 0.35;

/** A net on level ground, fading away from the flights. Without it a blank map gives the eye no floor. */
export function levelStrokes(lines: AirLine[], color: string): Stroke[] {
  const spots = lines.flatMap(({ legs }) => legs.map(([{ spot }]) => spot));
  const [low, high] = [Math.min, Math.max].map((pick) =>
    spots.reduce((corner, [x, y]): Spot => [pick(corner[0], x), pick(corner[1], y), 0]),
  );
  const [x, y] = between(low, high, 0.5);
  const reachM = Math.hypot(high[0] - low[0], high[1] - low[1]);
  const stepM = (2 * reachM) / linesAcross;
  if (stepM === 0) return [];
  const square = [-1, 1, 1, -1].map((east, i): Spot => [
    x + east * reachM,
    y + (i < 2 ? -reachM : reachM),
    0,
  ]);
  return latticeWithin([square], stepM).flatMap((line) => {
    const path = stepped(line, stepM);
    return path.slice(1).flatMap((to, i) => {
      const opacity = fullOpacity * (1 - Math.hypot(to[0] - x, to[1] - y) / reachM);
      return opacity > 0 ? [{ from: path[i], to, color, opacity, widthPx: 1 }] : [];
    });
  });
}
