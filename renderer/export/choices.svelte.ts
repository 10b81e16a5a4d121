import { z } from 'zod';
import { isController, type ControllerFormat } from '../../shared/controllers.ts';
import { suggestedHomes } from '../../shared/mission/conduct.ts';
import type { Format } from '../../shared/settings.ts';
import { current } from '../parameters/settings.svelte.ts';
import { planner } from '../planning/planner.svelte.ts';
import { preferences } from '../workspace/preferences.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

export const controllerOptions: { format: ControllerFormat | null; label: string; hint: string }[] = [
  { format: 'dji-pilot', label: 'DJI Pilot 2', hint: 'Mavic 3 Enterprise, Matrice' },
  { format: 'dji-fly', label: 'DJI Fly', hint: 'Mini, Air, Mavic 3' },
  { format: 'litchi', label: 'Litchi', hint: 'Phantom, Mavic and other DJI' },
  { format: 'ardupilot', label: 'Mission Planner', hint: 'ArduPilot' },
  { format: 'qgc-ardupilot', label: 'QGroundControl', hint: 'ArduPilot' },
  { format: 'qgc-px4', label: 'QGroundControl', hint: 'PX4' },
  { format: null, label: 'No controller', hint: 'Only the files below' },
];

export const extraLabels = { report: 'Briefing', kml: 'KML', gpx: 'GPX', csv: 'CSV' } as const;
export type Extra = keyof typeof extraLabels;
export const allExtras = Object.keys(extraLabels) as Extra[];

/** The files wanted of one open export dialog. No choice here changes the plan that the pilot has reviewed. */
export class Choices {
  controller = $state<ControllerFormat | null>(current.settings.formats.find(isController) ?? null);
  /** A habit of the pilot, and no part of the project. */
  readonly extras: Extra[] = $derived(
    preferences.get('exportExtras', z.array(z.enum(allExtras)), ['report', 'kml']),
  );
  /** Whether to write the control points; null for a project that has none. */
  controlPoints = $state<boolean | null>(workspace.document.controlPoints ? true : null);
  readonly formats: Format[] = $derived([
    ...(this.controller ? [this.controller] : []),
    ...this.extras,
    ...(this.controlPoints ? (['gcp'] as const) : []),
  ]);

  /** The chosen controller, if the flights were not made for it. */
  readonly unplanned = $derived(
    this.controller && !current.settings.formats.includes(this.controller) ? this.controller : null,
  );
  /** A home that the pilot must settle before a controller gets a file. */
  readonly suggestedHome = $derived(
    this.controller && planner.plan && planner.isFinal ? suggestedHomes(planner.plan).at(0) : undefined,
  );

  setExtra(extra: Extra, wanted: boolean): void {
    preferences.set(
      'exportExtras',
      allExtras.filter((each) => (each === extra ? wanted : this.extras.includes(each))),
    );
  }
}
