import { course } from './geo/geodesy.ts';
import type { Flight } from './plan.ts';
import type { LonLat } from './site.ts';

/** Where a flight is farthest from its home, over the ground. On straight legs that is at a waypoint. */
export function farthestOf({ home, waypoints }: Pick<Flight, 'home' | 'waypoints'>): {
  distanceM: number;
  at: LonLat;
} {
  return waypoints
    .map(({ position }) => ({ distanceM: course(home, position).distanceM, at: position }))
    .reduce((a, b) => (b.distanceM > a.distanceM ? b : a), { distanceM: 0, at: home });
}
