import {
  commandedRates,
  controllerRoute,
  controllers,
  isController,
  type ControllerFormat,
} from './controllers.ts';
import { course } from './geo/geodesy.ts';
import type { Flight, Plan } from './plan.ts';
import type { LonLat } from './site.ts';
import { missionSteps } from './mission/steps.ts';

/** A flight's waypoints as one controller numbers them. */
export interface Numbering {
  waypoints: { number: number; position: LonLat; alongM: number }[];
  /** The highest number that it shows. A MAVLink mission numbers its commands too. */
  last: number;
}

/** Counted on the very route that the file is written from. Every controller shows its first item as 1. */
export function numberingOf(
  { captures, settings }: Pick<Plan, 'captures' | 'settings'>,
  flight: Flight,
  format: ControllerFormat,
): Numbering {
  const route = controllerRoute(flight, captures, settings, format);
  const items =
    controllers[format].counts === 'items'
      ? missionSteps(route, commandedRates(settings, format)).map((step) =>
          step.does === 'fly' ? step.point : null,
        )
      : route;
  const waypoints: Numbering['waypoints'] = [];
  items.forEach((point, i) => {
    if (!point) return;
    const before = waypoints.at(-1);
    const alongM = before ? before.alongM + course(before.position, point.position).distanceM : 0;
    waypoints.push({ number: i + 1, position: point.position, alongM });
  });
  return { waypoints, last: items.length };
}

/** The plan's controllers, less any that numbers this flight just as an earlier one does. */
export function numberingsOf(
  plan: Pick<Plan, 'captures' | 'settings'>,
  flight: Flight,
): (Numbering & { format: ControllerFormat })[] {
  const all = plan.settings.formats
    .filter(isController)
    .map((format) => ({ format, ...numberingOf(plan, flight, format) }));
  const keys = all.map(({ waypoints }) =>
    waypoints.map(({ number, alongM }) => [number, Math.round(alongM)]).join(),
  );
  return all.filter((_, i) => keys.indexOf(keys[i]) === i);
}

/** A controller shows the waypoint that it is flying to, so only the way to the one before is sure to be flown. */
export function flownBeforeM({ waypoints }: Numbering, shown: number): number {
  return waypoints.findLast(({ number }) => number < shown)?.alongM ?? 0;
}

/** The number that the controller shows so far along the flight. */
export function shownAt({ waypoints, last }: Numbering, flownM: number): number {
  return waypoints.find(({ alongM }) => alongM > flownM)?.number ?? last;
}
