import type { Job } from '../job.ts';
import type { Share } from './share-ground.ts';

/** The ground that is flown from one home before the crew moves on. */
export interface Stop {
  vehicle: number;
  shares: Share[];
}

/**
 * The homes in the order of the site's list, each visited once. Only the pilot's sequence brings the crew back
 * to one, and then each place in the sequence starts where the crew is and ends where it is needed next.
 */
export function itineraryOf({ blocks }: Job, shares: Share[]): Stop[] {
  const placeOf = ({ region }: Share) => blocks[region.block].sequence ?? Infinity;
  const places = [...new Set(shares.map(placeOf))].sort((a, b) => a - b);
  const due = places.map((place) => shares.filter((share) => placeOf(share) === place));
  const stops: Stop[] = [];
  due.forEach((now, i) => {
    const here = stops.at(-1)?.vehicle;
    const lateness = (vehicle: number) =>
      vehicle === here ? -1 : Number(due[i + 1]?.some((share) => share.vehicle === vehicle) ?? false);
    const vehicles = [...new Set(now.map(({ vehicle }) => vehicle))];
    for (const vehicle of vehicles.sort((a, b) => lateness(a) - lateness(b) || a - b)) {
      const own = now.filter((share) => share.vehicle === vehicle);
      if (vehicle === here) stops[stops.length - 1].shares.push(...own);
      else stops.push({ vehicle, shares: own });
    }
  });
  return stops;
}
