import { trackOf } from '../../shared/photos.ts';
import type { Flight } from '../../shared/plan.ts';
import type { Mark } from '../../shared/progress.ts';
import type { LonLat } from '../../shared/site.ts';
import { localFrame } from '../geometry/local-frame.ts';

export interface Sighting {
  position: LonLat;
  /** On the aircraft's own clock. */
  timeS: number;
  /** False in any mode but the one that flies the mission, and on the ground. */
  onMission: boolean;
}

/** How far from its line an aircraft still counts as on it: GPS, wind, and the corners that autopilots cut. */
const corridorM = 10;
/** Passes this nearly as close cannot be told apart, and the first claims the least. */
const samePassM = 1;
/** How much faster than planned the aircraft may have come on while it was not heard. */
const haste = 1.5;

export type FlightFollower = ReturnType<typeof followFlight>;

/**
 * Follows an aircraft along a flight from its start. Ground counts as flown only as far as the aircraft has kept
 * to the route without a jump, so the way home after a break, which crosses lines not yet flown, adds nothing.
 */
export function followFlight(flight: Flight) {
  const frame = localFrame(flight.home);
  const points = flight.waypoints.map(({ position }) => frame.toMetres(position));
  const { alongM } = trackOf(flight);
  const topSpeedMps = Math.max(...flight.legs.map(({ speedMps }) => speedMps));
  const lastPhotoM = alongM[flight.legs.findLastIndex(({ capture }) => capture !== null) + 1];
  let reachedM = 0;
  let seenS = Infinity;

  function passesWithin(position: LonLat, fromM: number, toM: number) {
    const { x, y } = frame.toMetres(position);
    return flight.legs.flatMap((_, leg) => {
      const [a, b, startM, endM] = [points[leg], points[leg + 1], alongM[leg], alongM[leg + 1]];
      if (endM < fromM || startM > toM || endM === startM) return [];
      const [east, north] = [(b.x - a.x) / (endM - startM), (b.y - a.y) / (endM - startM)];
      const abeamM = startM + (x - a.x) * east + (y - a.y) * north;
      const atM = Math.min(Math.max(abeamM, startM, fromM), endM, toM);
      const awayM = Math.hypot(a.x + (atM - startM) * east - x, a.y + (atM - startM) * north - y);
      return awayM <= corridorM + flight.waypoints[leg].roundM / 2 ? [{ atM, awayM }] : [];
    });
  }

  return {
    see({ position, timeS, onMission }: Sighting): void {
      const reachM = 2 * corridorM + haste * topSpeedMps * Math.max(0, timeS - seenS);
      seenS = timeS;
      if (!onMission) return;
      const passes = passesWithin(position, reachedM, reachedM + reachM);
      const nearestM = Math.min(...passes.map(({ awayM }) => awayM));
      reachedM = passes.find(({ awayM }) => awayM <= nearestM + samePassM)?.atM ?? reachedM;
    },

    /** Null until the aircraft has set out. */
    mark(): Mark | null {
      if (reachedM < corridorM) return null;
      return {
        flight: flight.number,
        brokeOffM: reachedM >= lastPhotoM - samePassM ? null : Math.floor(reachedM),
      };
    },
  };
}
