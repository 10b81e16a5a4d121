import { djiFlyTimerS, type ControllerFormat } from '../controllers.ts';
import { crewStays, describeFlights } from '../crew.ts';
import type { Plan } from '../plan.ts';
import type { Units } from '../units.ts';
import { autopilotOf, type Autopilot } from './autopilots.ts';
import { describeReturnHeight, finishOf, flightsBySetUp, lostLinkNames } from './conduct.ts';
import { djiIdentity } from './dji-models.ts';
import { ardupilotRenamedIn, isFenced, reliedParameters, type Parameter, type Topic } from './parameters.ts';
import { heightRange } from './route.ts';

/** How to get a plan's files onto a controller, and what to set there that the files cannot. */
export function loadingSteps(format: ControllerFormat, plan: Plan, units: Units): string[] {
  const autopilot = autopilotOf(format);
  const toSet = autopilot ? parameterSteps(plan, autopilot) : conductSteps(format, plan, units);
  return [
    ...ownSteps(format, plan, units).filter((step) => typeof step === 'string'),
    ...Object.values(toSet),
    ...(autopilot && plan.settings.closingPass ? [tiltStep] : []),
    ...takeOffSteps(format, plan),
  ];
}

const tiltStep =
  'The closing pass needs a gimbal that the autopilot controls. With a fixed camera its photos are not tilted.';

function takeOffSteps(format: ControllerFormat, plan: Plan): string[] {
  const stays = crewStays(plan);
  if (stays.length === 0) return ['Take off from the planned home: every height is measured from there.'];
  const hasFenceFile = format === 'ardupilot' && isFenced(plan);
  return [
    `Take off from each flight’s own home, as every height is measured from there: ${stays.map((stay) => `${describeFlights(stay)} from ${stay.name}`).join(', then ')}.`,
    ...(hasFenceFile ? ['Each home has a fence file of its own. Write it again after every move.'] : []),
  ];
}

function ownSteps(format: ControllerFormat, plan: Plan, units: Units): (string | false | null)[] {
  const { settings } = plan;
  const fenced = isFenced(plan);
  const noFence = 'This job has no geofence, and one left from another job can prevent arming.';
  switch (format) {
    case 'ardupilot':
      return [
        'Connect Mission Planner first, then open Plan and check that WP Radius says 2 m. Write sends that box to the aircraft, and at 30 m it cuts every corner.',
        altWarnStep(plan),
        'Choose Load File, pick the flight’s .waypoints file and press Write.',
        fenced
          ? 'Switch the list from MISSION to FENCE, load the fence .txt file and press Write. If that fails, the old fence is still aboard.'
          : `${noFence} Switch the list from MISSION to FENCE, clear it and press Write.`,
      ];
    case 'qgc-ardupilot':
    case 'qgc-px4':
      return [
        'In QGroundControl open Plan, choose File, Open, pick the flight’s .plan file and press Upload.',
        !fenced && `${noFence} The upload clears it: check that Fence shows none.`,
      ];
    case 'dji-pilot':
      return [
        'Copy the .kmz files to the remote controller or its memory card.',
        'In DJI Pilot 2 open Flight Route, choose Import Route (KMZ) and pick the flight’s file.',
        `Before the start check that the route is for the ${djiIdentity(settings).title}, and that the return height is ${describeReturnHeight(plan, units)}.`,
      ];
    case 'dji-fly':
      return [
        'In DJI Fly save a dummy waypoint mission for each flight.',
        'Over USB open Android/data/dji.go.v5/files/waypoint. Replace each dummy’s .kmz with a flight’s file, keeping the dummy’s name.',
        'Open the mission and fly it as it is. Editing, saving or syncing it in DJI Fly bends the path.',
        photoSizeStep(plan),
        settings.djiFlyTrigger === 'timer' &&
          `Set the camera to a timed shot every ${djiFlyTimerS(settings)} s and start it over home.`,
      ];
    case 'litchi':
      return [
        'Import the flight’s .csv file as a mission: in the new Litchi Hub for Litchi Pilot, or with Missions, Import in the older Mission Hub for the Litchi app.',
        'The file cannot hold these settings, so set them: Path Mode to Straight Lines, Heading Mode to Auto, and Max Flight Speed to its highest. Leave Above Ground off.',
        'Save the mission and open it in Litchi Pilot or the Litchi app.',
        photoSizeStep(plan),
      ];
  }
}

/** The footprint is the whole sensor's, and the interval is that of the planned size. */
function photoSizeStep({ settings: { camera } }: Plan): string {
  const { imageWidthPx, imageHeightPx } = camera;
  const shape = imageWidthPx / imageHeightPx > 1.42 ? '3:2' : '4:3';
  const megapixels = Math.floor((imageWidthPx * imageHeightPx) / 1e6);
  return `Set the photos to ${shape} and ${megapixels} MP. At 16:9 each shows less ground, and the overlap is lost.`;
}

/** Mission Planner refuses to write a waypoint lower than its Alt Warn, which starts at 0. */
export function altWarnStep({ flights }: Plan): string | null {
  const { lowM } = heightRange(flights.flatMap(({ waypoints }) => waypoints));
  if (lowM >= 0) return null;
  return `The flights go below home, which Mission Planner refuses at first. Set Alt Warn to ${Math.floor(lowM) - 1} m.`;
}

const litchiFinishes = { land: 'Land', return: 'RTH (return to home)', hover: 'None' };

/** For each of these settings that the format's files cannot hold, how to set it by hand. */
export function conductSteps(
  format: ControllerFormat,
  plan: Plan,
  units: Units,
): Partial<Record<'finishAction' | 'lostLinkAction' | 'returnHeightM', string>> {
  const autopilot = autopilotOf(format);
  if (autopilot) {
    const steps = parameterSteps(plan, autopilot);
    return { lostLinkAction: steps['Lost link'], returnHeightM: steps['Return height'] };
  }
  const returnHeightM = `Set the return height to ${describeReturnHeight(plan, units)}.`;
  if (format !== 'litchi') return format === 'dji-fly' ? { returnHeightM } : {};
  const finishes = plan.flights.map((flight) => finishOf(plan, flight));
  const finish = finishes.includes('return') ? 'return' : plan.settings.finishAction;
  return {
    finishAction: `Set the mission’s Finish Action to ${litchiFinishes[finish]}.`,
    lostLinkAction: `Set the action on signal loss to “${lostLinkNames[plan.settings.lostLinkAction]}”. Some aircraft leave no choice during a mission, so find out what yours does.`,
    returnHeightM,
  };
}

/** A step for each topic. Where the aircraft of a fleet or the homes differ, each has its own figures. */
function parameterSteps(plan: Plan, autopilot: Autopilot): Partial<Record<Topic, string>> {
  const tables = flightsBySetUp(plan).map(({ where, flights }) => ({
    where: where[0].toUpperCase() + where.slice(1),
    parameters: reliedParameters(plan, flights, autopilot),
  }));
  const topics = new Set(tables.flatMap(({ parameters }) => parameters.map(({ topic }) => topic)));
  return Object.fromEntries(
    [...topics].map((topic) => {
      const texts = tables.map(({ parameters }) =>
        describe(parameters.filter((each) => each.topic === topic)),
      );
      if (new Set(texts).size === 1) return [topic, `${topic}: set ${texts[0]}.`];
      return [topic, `${topic}: ${texts.map((text, i) => `${tables[i].where} set ${text}.`).join(' ')}`];
    }),
  );
}

function describe(parameters: Parameter[]): string {
  const list = (age: 0 | 1) =>
    parameters
      .flatMap(({ names }) => names[age] ?? [])
      .map(({ name, figure, reboot }) => `${name} to ${figure}${reboot ? ', then reboot' : ''}`)
      .join('; ');
  return list(1) ? `${list(0)}. Before ArduPilot ${ardupilotRenamedIn}: ${list(1)}` : list(0);
}
