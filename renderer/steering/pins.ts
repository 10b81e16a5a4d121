// The pilot's choices about the route, each as words and as the document without it.
import { flightPinned, type CompassPoint } from '../../shared/pins.ts';
import type { Flight, Plan } from '../../shared/plan.ts';
import type { ProjectDocument } from '../../shared/project.ts';
import type { Direction } from '../../shared/setting-groups/route.ts';
import { formatNumber } from '../../shared/units.ts';
import { patternNames } from '../planning/names.ts';
import type { Field } from './field-shape.ts';

export interface Pin {
  label: string;
  released(document: ProjectDocument): ProjectDocument;
}

export const pinKeys = [
  'gridAngleDeg',
  'pattern',
  'startCorner',
  'sequence',
  'ownFlights',
  'aircraft',
] as const;
export type Pinned = Pick<Field, (typeof pinKeys)[number]>;

export const compassNames: Record<CompassPoint, string> = {
  n: 'North',
  ne: 'North-east',
  e: 'East',
  se: 'South-east',
  s: 'South',
  sw: 'South-west',
  w: 'West',
  nw: 'North-west',
};

export function pinsOf({
  id,
  gridAngleDeg,
  pattern,
  startCorner,
  sequence,
  ownFlights,
  aircraft,
}: Field): Pin[] {
  const labels = {
    gridAngleDeg:
      gridAngleDeg !== undefined && `Lines at ${formatNumber(gridAngleDeg, gridAngleDeg % 1 ? 1 : 0)}°`,
    pattern: pattern && `${patternNames[pattern].label} pattern`,
    startCorner: startCorner && `Starts ${compassNames[startCorner].toLowerCase()}`,
    sequence: sequence && `Place ${sequence} in the order`,
    ownFlights: ownFlights && 'Own flights',
    aircraft: aircraft && `Flown by ${/^\d+$/.test(aircraft) ? 'aircraft ' : ''}${aircraft}`,
  };
  return pinKeys.flatMap((key) => {
    const label = labels[key];
    const released: Pin['released'] = (document) =>
      withPins(document, (field) => (field.id === id ? { [key]: undefined } : null));
    return label ? [{ label, released }] : [];
  });
}

/** An undefined value releases its pin. */
export function withPins(
  document: ProjectDocument,
  pinsFor: (field: Field) => Pinned | null,
): ProjectDocument {
  const features = document.site.features.map((feature) => {
    const pins = (feature.role === 'region' || feature.role === 'corridor') && pinsFor(feature);
    if (!pins) return feature;
    const changed = { ...feature, ...pins };
    for (const key of pinKeys) if (changed[key] === undefined) delete changed[key];
    return changed;
  });
  return { ...document, site: { features } };
}

export function withDirections(document: ProjectDocument, directions: Direction[]): ProjectDocument {
  const { flightDirections, ...settings } = document.settings;
  return {
    ...document,
    settings: directions.length ? { ...settings, flightDirections: directions } : settings,
  };
}

/** The number of the flight that a direction is about; null once no flight passes there. */
export function flightOf(plan: Plan, direction: Direction): number | null {
  return flightPinned(plan.flights, direction, plan.captures)?.flight.number ?? null;
}

/** A pin that has lapsed is listed with the first flight, so that it can be released. */
export function directionPins(
  { settings: { flightDirections = [] } }: ProjectDocument,
  plan: Plan,
  { number }: Flight,
): Pin[] {
  return flightDirections.flatMap((direction): Pin[] => {
    const pinned = flightOf(plan, direction);
    if ((pinned ?? plan.flights[0].number) !== number) return [];
    const others = flightDirections.filter((other) => other !== direction);
    const label = pinned ? 'Direction pinned' : 'Direction of a former flight';
    return [{ label, released: (document) => withDirections(document, others) }];
  });
}

/** What a pilot would do without Ringroute's routing: a mission of parallel lines for each field. */
export function asOrdinaryGrid(document: ProjectDocument): ProjectDocument {
  const released = Object.fromEntries(pinKeys.map((key) => [key, undefined]));
  const { settings, ...rest } = withDirections(
    withPins(document, () => ({ ...released, ownFlights: true })),
    [],
  );
  return { ...rest, settings: { ...settings, pattern: 'grid', order: 'tidy', gridAngleDeg: null } };
}
