import { farthestOf } from '../line-of-sight.ts';
import type { Flight, Plan } from '../plan.ts';
import type { LostLinkAction } from '../setting-groups/controller.ts';
import { active } from '../site.ts';
import { autopilots, flownRates, type Autopilot } from './autopilots.ts';
import { heightRange, safeReturnM } from './route.ts';

/** A parameter of the autopilot that a plan relies on, and that no mission can set. */
export interface Parameter {
  topic: Topic;
  /** The newest first. An aircraft knows one of them. */
  names: [Spelling] | [Spelling, Spelling];
}

export interface Spelling {
  name: string;
  /** What it must be, in words that follow "set NAME to": "at least 6000 (cm)". */
  figure: string;
  /** Whether an aircraft's value, in this name's own unit, will do. */
  holds(value: number): boolean;
  /** What to set in place of a value that will not do. Absent where only the pilot can know. */
  mended?(value: number): number;
  /** A change takes effect only after a reboot. */
  reboot?: true;
}

export type Topic =
  | 'Return height'
  | 'Lost link'
  | 'Geofence'
  | 'Camera'
  | 'Speed after a pause'
  | 'Top speed'
  | 'Corners'
  | 'Climb and descent';

/** The version that renamed ArduPilot's parameters, and changed centimetres to metres. */
export const ardupilotRenamedIn = '4.7';

/** For these flights, which are one aircraft's: the table behind the loading steps and the check of an upload. */
export function reliedParameters(plan: Plan, flights: Flight[], autopilot: Autopilot): Parameter[] {
  const { settings } = plan;
  const legs = flights.flatMap((flight) => flight.legs);
  const surveyed = legs.filter(({ capture }) => capture !== null);
  const fastestMps = (some: Flight['legs']) => some.reduce((most, leg) => Math.max(most, leg.speedMps), 0);
  const returnM = safeReturnM(flights);
  const needs: Needs = {
    settings,
    fenced: isFenced(plan),
    returnM,
    reachM: Math.ceil(Math.max(...flights.map((flight) => farthestOf(flight).distanceM))),
    highM: Math.max(returnM, Math.ceil(heightRange(flights.flatMap(({ waypoints }) => waypoints)).highM)),
    surveyMps: fastestMps(surveyed.length > 0 ? surveyed : legs),
    topMps: fastestMps(legs),
    // Higher or quicker than planned does no harm, until it meets another aircraft.
    planned: plan.flights.some(({ aircraft }) => aircraft !== flights[0].aircraft) ? exactly : atLeast,
  };
  return autopilot === 'px4' ? px4Parameters(needs) : ardupilotParameters(needs);
}

export function isFenced({ site }: Pick<Plan, 'site'>): boolean {
  return active(site, 'no-fly', 'fence').length > 0;
}

interface Needs {
  settings: Plan['settings'];
  fenced: boolean;
  returnM: number;
  /** The farthest from home, and the highest above it. */
  reachM: number;
  highM: number;
  surveyMps: number;
  topMps: number;
  planned: Rule;
}

function ardupilotParameters({ settings, fenced, returnM, surveyMps, planned }: Needs): Parameter[] {
  const { lostLinkAction } = settings;
  const rates = flownRates(settings, 'ardupilot');
  const stock = autopilots.ardupilot;
  const renamed = (topic: Topic, name: string, oldName: string, rule: Rule, value: number, unit: string) => {
    const names: Parameter['names'] = [rule(name, value, unit), rule(oldName, 100 * value, `c${unit}`)];
    return { topic, names };
  };
  // The mission's own rates reach neither the take-off nor the landing.
  const climbMps = Math.min(rates.climbMps, stock.climbMps);
  const descentMps = Math.min(rates.descentMps, stock.descentMps);
  const failsafes: Record<LostLinkAction, Spelling> = {
    return: choice('FS_THR_ENABLE', 1, 'return'),
    continue: choice('FS_THR_ENABLE', 1, 'return'),
    hover: choice('FS_THR_ENABLE', 7, 'brake'),
    land: choice('FS_THR_ENABLE', 3, 'land'),
  };
  return [
    renamed('Return height', 'RTL_ALT_M', 'RTL_ALT', planned, returnM, 'm'),
    ...about('Lost link', failsafes[lostLinkAction], continuesBit('FS_OPTIONS', lostLinkAction)),
    ...(fenced
      ? // The stock type adds a circle of 300 m and a ceiling of 100 m.
        about('Geofence', choice('FENCE_ENABLE', 1, 'on'), choice('FENCE_TYPE', 4, 'polygon'), {
          name: 'FENCE_ACTION',
          figure: 'any but 0 (report only)',
          holds: (value) => value !== 0,
        })
      : about('Geofence', choice('FENCE_ENABLE', 0, 'off'))),
    ...about(
      'Camera',
      {
        name: 'CAM1_TYPE',
        figure: 'your camera’s type (with 0 no photo is taken)',
        holds: (value) => value !== 0,
        reboot: true,
      },
      {
        name: 'WP_YAW_BEHAVIOR',
        figure: '1 or 2 (nose first)',
        holds: (value) => value === 1 || value === 2,
      },
    ),
    renamed('Speed after a pause', 'WP_SPD', 'WPNAV_SPEED', exactly, surveyMps, 'm/s'),
    renamed('Corners', 'WP_RADIUS_M', 'WPNAV_RADIUS', atMost, 2, 'm'),
    renamed('Climb and descent', 'WP_SPD_UP', 'WPNAV_SPEED_UP', planned, climbMps, 'm/s'),
    renamed('Climb and descent', 'WP_SPD_DN', 'WPNAV_SPEED_DN', planned, descentMps, 'm/s'),
    renamed('Climb and descent', 'LAND_SPD_MS', 'LAND_SPEED', planned, stock.landMps, 'm/s'),
  ];
}

function px4Parameters({
  settings,
  fenced,
  returnM,
  reachM,
  highM,
  surveyMps,
  topMps,
  planned,
}: Needs): Parameter[] {
  const { lostLinkAction } = settings;
  const rates = flownRates(settings, 'px4');
  const failsafes: Record<LostLinkAction, Spelling> = {
    return: choice('NAV_RCL_ACT', 2, 'return'),
    continue: choice('NAV_RCL_ACT', 2, 'return'),
    hover: choice('NAV_RCL_ACT', 1, 'hold'),
    land: choice('NAV_RCL_ACT', 3, 'land'),
  };
  const breach: Spelling = {
    name: 'GF_ACTION',
    figure: '2 (hold), 3 (return) or 5 (land)',
    holds: (value) => [2, 3, 5].includes(value),
  };
  return [
    ...about('Return height', planned('RTL_RETURN_ALT', returnM, 'm')),
    ...about('Lost link', failsafes[lostLinkAction], continuesBit('COM_RCL_EXCEPT', lostLinkAction)),
    ...about(
      'Geofence',
      ...(fenced ? [breach] : []),
      offOrOver('GF_MAX_HOR_DIST', reachM),
      offOrOver('GF_MAX_VER_DIST', highM),
    ),
    ...about('Camera', { ...choice('TRIG_MODE', 4, 'by distance, on command'), reboot: true }),
    ...about('Speed after a pause', exactly('MPC_XY_CRUISE', surveyMps, 'm/s')),
    ...about('Top speed', atLeast('MPC_XY_VEL_MAX', topMps, 'm/s')),
    // PX4 takes no vertical speed from a mission.
    ...about(
      'Climb and descent',
      planned('MPC_Z_V_AUTO_UP', rates.climbMps, 'm/s'),
      planned('MPC_Z_V_AUTO_DN', rates.descentMps, 'm/s'),
    ),
  ];
}

function about(topic: Topic, ...spellings: Spelling[]): Parameter[] {
  return spellings.map((spelling) => ({ topic, names: [spelling] }));
}

type Rule = (name: string, value: number, unit: string) => Spelling;

/** Parameters travel as 32-bit floats, and ground stations show them rounded. */
const slack = 0.005;

function rule(words: string, within: (ratio: number) => boolean): Rule {
  return (name, value, unit) => {
    const shown = Number(value.toFixed(2));
    return {
      name,
      figure: `${words}${shown} (${unit})`,
      holds: (found) => within(found / shown),
      mended: () => shown,
    };
  };
}

const exactly = rule('', (ratio) => Math.abs(ratio - 1) <= slack);
const atLeast = rule('at least ', (ratio) => ratio >= 1 - slack);
const atMost = rule('at most ', (ratio) => ratio <= 1 + slack);

/** A limit of the pilot's own, so it is not for us to lift. */
function offOrOver(name: string, metres: number): Spelling {
  return { name, figure: `0 (off) or over ${metres} (m)`, holds: (value) => value === 0 || value > metres };
}

function choice(name: string, value: number, meaning: string): Spelling {
  return { name, figure: `${value} (${meaning})`, holds: (found) => found === value, mended: () => value };
}

/** On both autopilots the lowest bit of a mask lets a mission outlast the link. */
function continuesBit(name: string, action: LostLinkAction): Spelling {
  const wanted = action === 'continue';
  return {
    name,
    figure: `“continue the mission” (bit 0) ${wanted ? 'on' : 'off'}`,
    holds: (value) => (value % 2 === 1) === wanted,
    mended: (value) => value - (value % 2) + Number(wanted),
  };
}
