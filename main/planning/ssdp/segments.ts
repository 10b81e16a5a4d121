import Flatbush from 'flatbush';
import { boxOf, type Point, type Ring } from '../../geometry/point.ts';

export type Segment = [Point, Point];

export function sidesOf(ring: Ring): Segment[] {
  return ring.map((p, i) => [p, ring[(i + 1) % ring.length]]);
}

/** Gives a search for the items whose box comes within `marginM` of the box round some points. */
export function indexBoxes(items: Point[][]): (points: Point[], marginM?: number) => number[] {
  if (items.length === 0) return () => [];
  const index = new Flatbush(items.length);
  for (const item of items) {
    const { minX, minY, maxX, maxY } = boxOf([item]);
    index.add(minX, minY, maxX, maxY);
  }
  index.finish();
  return (points, marginM = 0) => {
    const { minX, minY, maxX, maxY } = boxOf([points]);
    return index.search(minX - marginM, minY - marginM, maxX + marginM, maxY + marginM);
  };
}
