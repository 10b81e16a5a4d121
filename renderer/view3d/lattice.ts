import { between, type Spot } from './scene.ts';

/** Lines `stepM` apart both ways, within rings of which the later are holes. */
export function latticeWithin(rings: Spot[][], stepM: number): [Spot, Spot][] {
  const lines: [Spot, Spot][] = [];
  for (const axis of [0, 1]) {
    const crossings = new Map<number, Spot[]>();
    for (const ring of rings) {
      ring.forEach((from, i) => {
        const to = ring[(i + 1) % ring.length];
        const [low, high] = [Math.min(from[axis], to[axis]), Math.max(from[axis], to[axis])];
        // An edge counts at its low end and not at its high one, so each line is crossed an even number of times.
        for (let line = Math.ceil(low / stepM); line < Math.ceil(high / stepM); line++) {
          const crossing = between(from, to, (line * stepM - from[axis]) / (to[axis] - from[axis]));
          crossings.set(line, [...(crossings.get(line) ?? []), crossing]);
        }
      });
    }
    for (const spots of crossings.values()) {
      spots.sort((a, b) => a[1 - axis] - b[1 - axis]);
      for (let i = 1; i < spots.length; i += 2) lines.push([spots[i - 1], spots[i]]);
    }
  }
  return lines;
}

/** Both ends of a line, and spots between them no more than `stepM` apart. */
export function stepped([from, to]: [Spot, Spot], stepM: number): Spot[] {
  const steps = Math.max(1, Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / stepM));
  return Array.from({ length: steps + 1 }, (_, i) => between(from, to, i / steps));
}
