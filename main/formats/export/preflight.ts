import {
  controllerProblem,
  controllers,
  controllerUse,
  controllerLimits,
  speedLimitMps,
  type ControllerFormat,
} from '../../../shared/controllers.ts';
import { suggestedHomes } from '../../../shared/mission/conduct.ts';
import type { Flight, Plan } from '../../../shared/plan.ts';
import { Refusal, reworded, worded, type Problem } from '../../../shared/problem.ts';
import {
  formatDuration,
  formatHeight,
  formatNumber,
  formatSpeed,
  type Units,
} from '../../../shared/units.ts';
import { verdictOf } from '../../../shared/verdict.ts';
import { cautionsOf } from './cautions.ts';
import { overrunS } from './overrun.ts';

/** Speeds are written to the centimetre a second. */
const speedSlackMps = 0.005;

/**
 * Refuses a plan that this controller would not fly as planned, and otherwise returns what to look out for.
 * With `needsHome` it also refuses a home that nobody chose.
 */
export function preflight(plan: Plan, format: ControllerFormat, needsHome: boolean): Problem[] {
  const { title } = controllers[format];
  const { state, problems } = verdictOf(plan);
  if (state !== 'kept') {
    const fault = state === 'broken' ? 'breaks a promise' : 'is not proven';
    throw new Refusal(
      'promise',
      reworded(problems[0], (message) => `No ${title} file is written for a plan that ${fault}. ${message}`),
    );
  }
  const [suggested] = suggestedHomes(plan);
  if (needsHome && suggested) {
    throw new Refusal('input', {
      code: 'home-suggested',
      at: suggested.position,
      message:
        'Home is only a suggestion so far. Set it where you will take off: the flights start and end there.',
    });
  }
  if (plan.flights.length === 0) {
    throw new Refusal('input', {
      code: 'no-flights',
      message: `The plan has no flight to write for ${title}.`,
    });
  }
  // The plan may have been made for other formats, or for none.
  const aimed = { ...plan.settings, formats: [format] };
  for (const flight of plan.flights) {
    const problem = controllerProblem(flight, aimed);
    if (problem) throw new Refusal('promise', problem);
    const fault = misfit(plan, aimed, flight, format);
    if (fault) {
      throw new Refusal('promise', {
        code: 'controller-limit',
        setting: 'formats',
        ...worded(
          (units) =>
            `Flight ${flight.number} ${fault(units)}. Plan again for ${title} (the format ${format}).`,
        ),
      });
    }
  }
  return cautionsOf(plan, format);
}

function misfit(
  plan: Plan,
  settings: Plan['settings'],
  flight: Flight,
  format: ControllerFormat,
): ((units: Units) => string) | null {
  const { captures, flights } = plan;
  const { counts, maxCount, maxRouteM, rounds } = controllerLimits(format, settings);
  const { count, routeM } = controllerUse(flight, captures, settings, format);
  if (count > maxCount) return () => `needs ${formatNumber(count)} ${counts}, and the limit is ${maxCount}`;
  if (routeM > maxRouteM) {
    // In kilometres, a route just past the limit would read the same as the limit.
    return (units) =>
      `is ${formatHeight(routeM, units)} long, and the limit is ${formatHeight(maxRouteM, units)}`;
  }
  if (!rounds && flight.waypoints.some(({ roundM }) => roundM > 0)) {
    return () => 'rounds its corners, and stopping at them would take more battery than planned';
  }
  const lateS = overrunS(plan, flight, format);
  const isShort = flight.energyJ * (1 + lateS / flight.durationS) > (flight.budgetJ ?? Infinity);
  if (lateS >= 1 && (isShort || flights.some(({ aircraft }) => aircraft !== flight.aircraft))) {
    return () =>
      `would take ${formatDuration(lateS)} longer at the autopilot’s rates of climb and descent, which its ${isShort ? 'battery' : 'timetable'} does not allow`;
  }
  for (const { capture, speedMps } of flight.legs) {
    const limitMps = speedLimitMps(settings, capture === null ? null : captures[capture]);
    if (speedMps > limitMps + speedSlackMps) {
      return (units) =>
        `flies at ${formatSpeed(speedMps, units, 2)} where the limit is ${formatSpeed(limitMps, units, 2)}`;
    }
  }
  return null;
}
