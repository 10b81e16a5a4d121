import { hashesOf } from './hashes.ts';
import type { Flight, Plan } from './plan.ts';

type Told = Pick<Plan, 'flights' | 'captures' | 'settings'>;

/** Without I, L, O and U, which are misread on a controller in the sun. */
const letters = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const idLength = 5;

const known = new WeakMap<Told, string>();

/** Five characters that change with anything that an aircraft is told to do. */
export function planIdOf(plan: Told): string {
  const id = known.get(plan) ?? idOf(plan);
  known.set(plan, id);
  return id;
}

/** The id in a mission's name. A flight that a revision keeps goes on under the id that it went out with. */
export function missionIdOf(plan: Told, flight: Flight): string {
  return flight.keptFrom ?? planIdOf(plan);
}

/** Exported files bear the result, so a new key may join only where it differs from its default. */
function idOf({ flights, captures, settings }: Told): string {
  const told = [
    flights.map(({ number, waypoints, legs, returnHeightM }) => [
      number,
      waypoints.map(({ position, heightM, roundM }) => [position, heightM, roundM]),
      legs.map(({ capture, speedMps }) => [capture, speedMps]),
      returnHeightM,
    ]),
    captures.map(({ photoSpacingM, gimbalPitchDeg }) => [photoSpacingM, gimbalPitchDeg]),
    [settings.finishAction, settings.lostLinkAction, settings.returnHeightM, settings.djiFlyTrigger],
  ];
  // Finer than any file, and coarser than the noise of flying the same route again.
  const rounded = (_key: string, value: unknown) =>
    typeof value === 'number' ? Math.round(value * 1e8) : value;
  const [a, b] = hashesOf(JSON.stringify(told, rounded));
  return Array.from({ length: idLength }, (_, i) => letters[((a ^ b) >>> (32 - 5 * (i + 1))) & 31]).join('');
}
