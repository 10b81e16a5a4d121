import { flightPinned, pathPinned, widestSpacingM } from '../../../shared/pins.ts';
import type { Flight } from '../../../shared/plan.ts';
import type { Problem } from '../../../shared/problem.ts';
import type { Direction } from '../../../shared/setting-groups/route.ts';
import { withBudgets, worstLoad } from '../flights/load.ts';
import { flown, settle, type Survey } from '../flights/settle.ts';
import { flownLayers, type Job, type Route } from '../job.ts';
import type { Mender } from '../polish/mender.ts';
import { flownBackwards, type StrokeRoute } from '../routing/route-builder.ts';
import { routeOf, visitsOf } from './visits.ts';
import { distance } from '../../geometry/point.ts';

/** Of a battery, what is left free for mending a flight once it is turned round. */
const mendingRoom = 0.004;

/** A survey with each flight flown the way that the pilot pinned, and settled again: wind and the trigger make it another flight. */
export function directed(survey: Survey, menders: Mender[]): Survey {
  const { job, routes } = survey;
  const asPinned = (given: StrokeRoute[]) => flown(job, turnedTo(job, given, job.settings.flightDirections));
  if (!pinsOn(job, routes, job.settings.flightDirections).some(({ obeys }) => !obeys)) return survey;
  const turned = asPinned(routes);
  const load = worstLoad(job, turned.flights);
  if (load <= 1) return settle(turned, menders);
  // The cut needs the flights in one path, so room is made before they are turned.
  const dearer = Math.max(...turned.flights.map(({ energyJ }, i) => energyJ / survey.flights[i].energyJ));
  const roomy = settle(flown(withBudgets(job, 1 / dearer - mendingRoom), routes), menders);
  return settle(asPinned(roomy.routes), menders);
}

/** Of two pins on one flight, the later counts. */
export function turnedTo(job: Job, routes: StrokeRoute[], directions?: Direction[]): StrokeRoute[] {
  const obeyed = new Map(pinsOn(job, routes, directions).map(({ index, obeys }) => [index, obeys]));
  return routes.map((route, i) => (obeyed.get(i) === false ? flownBackwards(route) : route));
}

/** Whether flying this route backwards would go against what the pilot has said, or begin a block with its closing pass. */
export function hasDirection(job: Job, route: Route): boolean {
  const closes = route.layers.some((layer) => (layer ?? 0) >= job.layers.length);
  if (closes || pinsOn(job, [route], job.settings.flightDirections).length) return true;
  if (job.blocks.every(({ sequence, start }) => sequence === null && !start)) return false;
  const blocks = visitsOf(job, [route]).map(({ block }) => job.blocks[block]);
  return blocks.some(({ sequence, start }) => start || (sequence !== null && blocks.length > 1));
}

export function flightsAgainstPins(job: Job, flights: Flight[]): Flight[] {
  return [...pinnedFlights(job, flights)].flatMap(([flight, obeys]) => (obeys ? [] : [flight]));
}

/** Says where a direction could not be kept, or is kept at the cost of a starting corner or of the order. */
export function directionWarnings(job: Job, flights: Flight[]): Problem[] {
  return [...pinnedFlights(job, flights)].flatMap(([flight, obeys]): Problem[] => {
    const { number } = flight;
    if (!obeys) {
      const message = `Flight ${number} is not flown the way that you chose: it had to be cut again to fit.`;
      return [{ code: 'direction-not-kept', message }];
    }
    const visits = visitsOf(job, [routeOf(job, flight)]);
    const placeOf = (i: number) => job.blocks[visits[i].block].sequence ?? Infinity;
    const crossed = visits.find(({ block, from, to }, i) => {
      const { start } = job.blocks[block];
      return (start && distance(to, start) < distance(from, start)) || (i > 0 && placeOf(i) < placeOf(i - 1));
    });
    const region = job.layers.flatMap(({ regions }) => regions).find(({ block }) => block === crossed?.block);
    if (!region) return [];
    const message = `Flight ${number} is reversed, which overrides the starting corner or the place in the order of "${region.name}".`;
    return [{ code: 'pin-overridden', featureId: region.id, message }];
  });
}

function pinnedFlights(job: Job, flights: Flight[]): Map<Flight, boolean> {
  const captures = flownLayers(job).map(({ capture }) => capture);
  const found = (job.settings.flightDirections ?? []).flatMap(
    (direction) => flightPinned(flights, direction, captures) ?? [],
  );
  return new Map(found.map(({ flight, obeys }) => [flight, obeys]));
}

function pinsOn(job: Job, routes: Route[], directions: Direction[] = []) {
  return directions.flatMap(
    ({ first, later }) => pathPinned(routes, [first, later].map(job.frame.toMetres), spacingOf(job)) ?? [],
  );
}

function spacingOf({ layers }: Job): number {
  return widestSpacingM(layers.map(({ capture }) => capture));
}
