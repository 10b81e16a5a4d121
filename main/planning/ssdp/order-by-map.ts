import { distance, type Point } from '../../geometry/point.ts';
import { seededRandom } from '../routing/random.ts';

/** With spare neurons, two centres seldom share one. */
const neuronsPerStop = 3;
/** Times that each stop is shown to the map. */
const epochs = 60;
const firstPull = 0.8;
const lastPull = 0.3;
/** The neighbourhood's last width, in neurons: by then a stop moves its winner alone. */
const lastWidth = 0.5;

/**
 * The order in which to visit `centres` from `home`, as indices. A self-organising map: each stop pulls the
 * nearest neuron of an elastic ring, and ever fewer of its neighbours, until the ring is a tour.
 */
export function orderByMap(centres: Point[], home: Point): number[] {
  const stops = [...centres, home];
  const random = seededRandom(stops.length);
  const ring = startingRing(stops);
  const count = ring.length;
  const firstWidth = Math.max(count / 8, 1);

  for (let epoch = 0; epoch < epochs; epoch++) {
    const done = epoch / (epochs - 1);
    const pull = firstPull * (lastPull / firstPull) ** done;
    const width = firstWidth * (lastWidth / firstWidth) ** done;
    const reach = Math.min(Math.ceil(2.5 * width), (count - 1) >> 1);
    const pulls = Array.from({ length: reach + 1 }, (_, k) => pull * Math.exp(-((k / width) ** 2)));
    for (const stop of shuffled(stops, random)) {
      const winner = nearestNeuron(ring, stop);
      for (let k = -reach; k <= reach; k++) {
        const neuron = ring[(winner + k + count) % count];
        neuron.x += (stop.x - neuron.x) * pulls[Math.abs(k)];
        neuron.y += (stop.y - neuron.y) * pulls[Math.abs(k)];
      }
    }
  }

  const places = stops.map((stop) => placeOnRing(ring, stop));
  const afterHome = (i: number) => (places[i] - places[centres.length] + count) % count;
  return centres.map((_, i) => i).sort((i, j) => afterHome(i) - afterHome(j));
}

function startingRing(stops: Point[]): Point[] {
  const mean = (key: 'x' | 'y') => stops.reduce((sum, stop) => sum + stop[key], 0) / stops.length;
  const middle = { x: mean('x'), y: mean('y') };
  const radiusM = stops.reduce((sum, stop) => sum + distance(stop, middle), 0) / stops.length / 2;
  const count = stops.length * neuronsPerStop;
  return Array.from({ length: count }, (_, i) => ({
    x: middle.x + radiusM * Math.cos((2 * Math.PI * i) / count),
    y: middle.y + radiusM * Math.sin((2 * Math.PI * i) / count),
  }));
}

function nearestNeuron(ring: Point[], { x, y }: Point): number {
  let nearest = 0;
  let least = Infinity;
  for (let i = 0; i < ring.length; i++) {
    const dx = ring[i].x - x;
    const dy = ring[i].y - y;
    if (dx * dx + dy * dy >= least) continue;
    least = dx * dx + dy * dy;
    nearest = i;
  }
  return nearest;
}

/** The winner's index, with a fraction that orders stops which share it. */
function placeOnRing(ring: Point[], stop: Point): number {
  const i = nearestNeuron(ring, stop);
  const fromBeforeM = distance(ring[(i || ring.length) - 1], stop);
  const fromAfterM = distance(ring[(i + 1) % ring.length], stop);
  return i + (fromBeforeM / (fromBeforeM + fromAfterM) || 0);
}

function shuffled<T>(items: T[], random: () => number): T[] {
  return items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}
