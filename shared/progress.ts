import { z } from 'zod';
import { course } from './geo/geodesy.ts';
import { trackOf } from './photos.ts';
import type { Flight } from './plan.ts';
import { problemSchema, Refusal } from './problem.ts';
import { featureSchema, type LonLat } from './site.ts';
import { formatCount } from './units.ts';

/** How many photos are taken again where a line was left unfinished. */
export const overlapPhotos = 3;

export const markSchema = z.strictObject({
  flight: z.int().min(1),
  /** Metres along the flight at which it broke off; null when it was flown to its end. */
  brokeOffM: z.number().min(0).nullable(),
});
export type Mark = z.infer<typeof markSchema>;

/** What flying has achieved. Adding `done` to the site leaves the rest to be planned. */
export const outcomeSchema = z.object({
  done: z.array(featureSchema),
  doneM2: z.number(),
  /** What was done before this plan, where any was. */
  earlierM2: z.number().optional(),
  /** With the overlap that is flown again. */
  leftM2: z.number(),
  warnings: z.array(problemSchema),
});
export type Outcome = z.infer<typeof outcomeSchema>;

/** The flights of the present plan that have been flown, and their outcome. */
export const progressSchema = outcomeSchema.extend({ marks: z.array(markSchema) });

/** Refuses a number that the plan does not have. */
export function flightNumbered(flights: Flight[], number: number): Flight {
  const flight = flights.find((each) => each.number === number);
  if (flight) return flight;
  const message = `There is no flight ${number}: the plan has ${formatCount(flights.length, 'flight')}.`;
  throw new Refusal('input', { code: 'no-such-flight', message });
}

/** Passes this nearly as close to a position cannot be told apart by a click or by GPS. */
const sameDistanceM = 4;

/** Where a flight passes a position. Of several passes it takes the first, which claims the least as flown. */
export function passNear(flight: Flight, position: LonLat): { alongM: number; awayM: number } {
  const { alongM, headingsDeg } = trackOf(flight);
  const passes = flight.legs.map((_, leg) => {
    const { distanceM, bearingDeg } = course(flight.waypoints[leg].position, position);
    const angle = ((bearingDeg - headingsDeg[leg]) * Math.PI) / 180;
    const aheadM = distanceM * Math.cos(angle);
    const onLegM = Math.min(Math.max(aheadM, 0), alongM[leg + 1] - alongM[leg]);
    return { alongM: alongM[leg] + onLegM, awayM: Math.hypot(aheadM - onLegM, distanceM * Math.sin(angle)) };
  });
  const nearestM = passes.reduce((m, pass) => Math.min(m, pass.awayM), Infinity);
  return passes.filter((pass) => pass.awayM <= nearestM + sameDistanceM)[0];
}
