import { controllers, type ControllerFormat } from '../../../shared/controllers.ts';
import { equipmentWarnings } from '../../../shared/mission/equipment.ts';
import { altWarnStep, conductSteps } from '../../../shared/mission/loading-steps.ts';
import { suggestedHomes } from '../../../shared/mission/conduct.ts';
import { stepLengthM } from '../../../shared/mission/route.ts';
import type { Plan } from '../../../shared/plan.ts';
import { worded, type Problem } from '../../../shared/problem.ts';
import { formatCount, formatDuration, formatLength } from '../../../shared/units.ts';
import { overrunS } from './overrun.ts';
import { suggestedHomeWarnings } from './writer.ts';

/** What the pilot must know of a plan's files for one controller. */
export function cautionsOf(plan: Plan, format: ControllerFormat): Problem[] {
  return [
    ...suggestedHomeWarnings(plan),
    ...equipmentWarnings(plan.settings, format),
    ...byHandWarnings(plan, format),
    ...overrunWarnings(plan, format),
    ...mergeWarnings(plan, format),
    ...fleetWarnings(plan),
  ];
}

/** The command line shows no loading steps, so it is told of those that are out of the ordinary. */
function byHandWarnings(plan: Plan, format: ControllerFormat): Problem[] {
  const { finishAction, lostLinkAction, returnHeightM } = plan.settings;
  const isUnusual = {
    finishAction: finishAction !== 'land' || suggestedHomes(plan).length > 0,
    lostLinkAction: lostLinkAction !== 'return',
    returnHeightM: returnHeightM !== null,
  };
  const warnings = (Object.keys(isUnusual) as (keyof typeof isUnusual)[])
    .filter((setting) => isUnusual[setting] && conductSteps(format, plan, 'metric')[setting])
    .map((setting): Problem => ({
      code: 'set-by-hand',
      setting,
      ...worded(
        (units) =>
          `A ${controllers[format].title} file cannot hold this. ${conductSteps(format, plan, units)[setting]}`,
      ),
    }));
  const belowHome = format === 'ardupilot' && altWarnStep(plan);
  return belowHome ? [...warnings, { code: 'set-by-hand', message: belowHome }] : warnings;
}

function overrunWarnings(plan: Plan, format: ControllerFormat): Problem[] {
  const lateS = Math.max(...plan.flights.map((flight) => overrunS(plan, flight, format)));
  if (lateS < 1) return [];
  const message = `The flights were not planned for ${controllers[format].title}. At its rates of climb and descent they take up to ${formatDuration(lateS)} longer.`;
  return [{ code: 'outlasts-plan', setting: 'formats', message }];
}

function mergeWarnings({ flights }: Plan, format: ControllerFormat): Problem[] {
  const { title, minLegM } = controllers[format];
  const crumbs = flights.flatMap(({ waypoints }) =>
    waypoints.filter((waypoint, i) => i > 0 && stepLengthM(waypoints[i - 1], waypoint) < minLegM),
  );
  if (crumbs.length === 0) return [];
  return [
    {
      code: 'waypoints-merged',
      at: crumbs[0].position,
      ...worded(
        (units) =>
          `${title} needs ${formatLength(minLegM, units)} between waypoints, so ${formatCount(crumbs.length, 'shorter leg')} merged into the next. The path moves by less than that distance.`,
      ),
    },
  ];
}

function fleetWarnings({ flights }: Plan): Problem[] {
  if (new Set(flights.map(({ aircraft }) => aircraft)).size < 2) return [];
  return [
    {
      code: 'start-times',
      message:
        'No file holds a start time. The aircraft stay apart only if each lifts off from its own home at the time that the report gives.',
    },
  ];
}
