import { hashesOf } from './hashes.ts';
import type { Flight, Plan } from './plan.ts';

/** Without I, L, O and U, which are misread on a controller in the sun. */
const letters = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const idLength = 5;

const known = new WeakMap<Flight[], string>();

/** Five characters that change with anything that an aircraft is told to do. */
export function planIdOf({ flights }: Pick<Plan, 'flights'>): string {
  let id = known.get(flights);
  if (id) return id;
  const told = flights.map(({ number, waypoints, legs }) => [
    number,
    waypoints.map(({ position, heightM, roundM }) => [position, heightM, roundM]),
    legs.map(({ capture, speedMps }) => [capture !== null, speedMps]),
  ]);
  const photos = flights.map((flight) => flight.photos);
  const [a, b] = hashesOf(JSON.stringify([told, photos]));
  id = Array.from({ length: idLength }, (_, i) => letters[((a ^ b) >>> (32 - 5 * (i + 1))) & 31]).join('');
  known.set(flights, id);
  return id;
}

/** The id in a mission's name. A flight that a revision keeps goes on under the id that it went out with. */
export function missionIdOf(plan: Pick<Plan, 'flights'>, flight: Flight & { keptFrom?: string }): string {
  return flight.keptFrom ?? planIdOf(plan);
}
