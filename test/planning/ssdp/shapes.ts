import { seededRandom } from '../../../main/planning/routing/random.ts';

export const ringOf = (corners) => corners.map(([x, y]) => ({ x, y }));

export function rotated(ring, degrees) {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  return ring.map(({ x, y }) => ({ x: x * cos - y * sin, y: x * sin + y * cos }));
}

/** A simple counter-clockwise outline some 400 m across, with lobes, necks and jagged corners. */
export function seededOutline(seed) {
  const random = seededRandom(seed);
  const count = 6 + Math.floor(random() * 60);
  const lobes = 2 + Math.floor(random() * 4);
  const depth = random() * 0.7;
  const jag = random() * 0.5;
  return Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * (i + 0.9 * random())) / count;
    const radius = 200 * (1 + depth * Math.sin(lobes * angle)) * (1 - jag * random());
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });
}
