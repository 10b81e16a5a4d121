import { groundAtM, poseAtDistance, trackOf, type Track } from '../../shared/photos.ts';
import type { Flight } from '../../shared/plan.ts';
import { between, type Frame, type Spot } from './scene.ts';

/** The map's straight line leaves a geodesic of this length by 2 cm at 77° S. */
const longestStraightM = 500;

export interface Mark {
  spot: Spot;
  alongM: number;
  /** Above the ground, by the plan's own profile; null where that is not known. */
  clearanceM: number | null;
}

/** A flight in the scene. It and its ground are both straight from one mark to the next. */
export interface AirLine {
  track: Track;
  /** On the ground at home. */
  pad: Spot;
  /** The marks of each leg, both ends included. */
  legs: Mark[][];
}

/** `ground` is as `Flight.ground`, or null where it is not known. */
export function airLineOf(
  flight: Flight,
  ground: [number, number][] | null,
  homeZ: number,
  frame: Frame,
): AirLine {
  const track = trackOf(flight);
  const spots = flight.waypoints.map(({ position, heightM }) => frame.spotOf(position, homeZ + heightM));
  const markAt = (spot: Spot, alongM: number): Mark => ({
    spot,
    alongM,
    clearanceM: ground && spot[2] - homeZ - groundAtM(ground, alongM),
  });
  let next = 0;
  const legs = flight.legs.map((_, leg) => {
    const [startM, endM] = [track.alongM[leg], track.alongM[leg + 1]];
    const innerM: number[] = [];
    for (; ground && next < ground.length && ground[next][0] < endM; next++) {
      if (ground[next][0] > startM) innerM.push(ground[next][0]);
    }
    for (let atM = startM + longestStraightM; atM < endM; atM += longestStraightM) innerM.push(atM);
    const spotAt = (atM: number) => {
      const spot = between(spots[leg], spots[leg + 1], (atM - startM) / (endM - startM));
      return endM - startM > longestStraightM
        ? frame.spotOf(poseAtDistance(track, atM).position, spot[2])
        : spot;
    };
    const inner = innerM.sort((a, b) => a - b).map((atM) => markAt(spotAt(atM), atM));
    return [markAt(spots[leg], startM), ...inner, markAt(spots[leg + 1], endM)];
  });
  return { track, pad: frame.spotOf(flight.home, homeZ), legs };
}
