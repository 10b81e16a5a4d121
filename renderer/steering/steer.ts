// The edits that steer the route, and the menu that offers them.
import { memberName } from '../../shared/fleet.ts';
import { reversalOf } from '../../shared/pins.ts';
import type { Flight } from '../../shared/plan.ts';
import { active } from '../../shared/site.ts';
import { titleOf } from '../editing/features.ts';
import type { World } from '../editing/world.ts';
import { patternNames } from '../planning/names.ts';
import { planner } from '../planning/planner.svelte.ts';
import type { MenuItem } from '../ui/menu-item.ts';
import { workspace } from '../workspace/workspace.svelte.ts';
import { nearestCorner, nearestSideBearing, type Field } from './field-shape.ts';
import { flightOf, pinKeys, pinsOf, withDirections, withPins, type Pinned } from './pins.ts';

/** One undo step. Rings have no direction, so each of the two releases the other. */
export function pin(label: string, fields: Field[], pins: Pinned, options?: { merge: boolean }): void {
  const clashing = ({ pattern }: Field): Pinned => {
    if (pins.pattern === 'rings') return { gridAngleDeg: undefined };
    return pins.gridAngleDeg !== undefined && pattern === 'rings' ? { pattern: undefined } : {};
  };
  const pinsFor = (field: Field) =>
    fields.some(({ id }) => id === field.id) ? { ...clashing(field), ...pins } : null;
  workspace.edit(label, (document) => withPins(document, pinsFor), options);
}

export function notReversible(): string | null {
  return planner.isFinal ? null : planner.notExportable;
}

export function reverse(flight: Flight): void {
  const { plan } = planner;
  if (!plan) return;
  workspace.edit(`Reverse flight ${flight.number}`, (document) => {
    const others = document.settings.flightDirections?.filter(
      (each) => flightOf(plan, each) !== flight.number,
    );
    return withDirections(document, [...(others ?? []), reversalOf(flight, plan.captures)]);
  });
}

/** Empty without a fleet. */
export function aircraftNames(): string[] {
  const { fleet } = workspace.document.settings;
  return fleet?.aircraft.map((_, i) => memberName(fleet, i)) ?? [];
}

/** Why fields cannot be steered, if so. */
export function notSteerable(): string | null {
  return workspace.document.settings.pattern === 'ssdp'
    ? 'SSDP sets its own rings and order. Choose another pattern in Settings.'
    : null;
}

/** What a right-click at a place offers for a field. */
export function fieldItems(field: Field, at: World): MenuItem[] {
  const item = (label: string, pins: Pinned, separatorBefore = false): MenuItem => ({
    label,
    separatorBefore,
    unavailable: notSteerable(),
    run: () => pin(label, [field], pins),
  });
  const others = active(workspace.document.site, 'region', 'corridor').filter(({ id }) => id !== field.id);
  const lastPlace = Math.max(0, ...others.map(({ sequence }) => sequence ?? 0));
  const ordering = [
    { ...item('Fly this field first', {}, true), run: () => flyFirst(field) },
    ...(lastPlace ? [item('Fly it after the numbered fields', { sequence: lastPlace + 1 })] : []),
    field.ownFlights
      ? item('Let it share flights', { ownFlights: undefined })
      : item('Give it its own flights', { ownFlights: true }),
  ];
  const release = item('Release its pins', Object.fromEntries(pinKeys.map((key) => [key, undefined])), true);
  return [
    item('Align lines to the nearest side', { gridAngleDeg: nearestSideBearing(field, at) }),
    item('Start at the nearest corner', { startCorner: nearestCorner(field, at) }),
    ...(['grid', 'rings'] as const)
      .filter((pattern) => pattern !== field.pattern)
      .map((pattern) => item(`Use the ${patternNames[pattern].label.toLowerCase()} pattern`, { pattern })),
    ...(others.length ? ordering : []),
    ...aircraftNames().map((aircraft, i) => item(`Fly it with ${aircraft}`, { aircraft }, i === 0)),
    ...(pinsOf(field).length ? [{ ...release, unavailable: null }] : []),
  ];
}

/** The fields that have a place keep their order behind it. */
function flyFirst(field: Field): void {
  const places = active(workspace.document.site, 'region', 'corridor').flatMap(
    ({ id, sequence }) => (id !== field.id && sequence) || [],
  );
  const used = [...new Set(places)].sort((a, b) => a - b);
  workspace.edit(`Fly ${titleOf(field)} first`, (document) =>
    withPins(document, ({ id, sequence = 0 }) => {
      if (id === field.id) return { sequence: 1 };
      return used.includes(sequence) ? { sequence: used.indexOf(sequence) + 2 } : null;
    }),
  );
}
