import type { Problem } from '../../shared/problem.ts';
import { verticesOf } from '../../shared/site.ts';
import { airspace } from '../airspace/airspace.svelte.ts';
import { wholeId } from '../airspace/project-zones.ts';
import { mapView } from '../map/map-view.svelte.ts';
import { layout, tabOf } from '../shell/layout.svelte.ts';
import { editor } from './editor.svelte.ts';

/** Brings a problem's cause into view, on the map and in the panel. */
export function revealProblem(problem: Problem) {
  const feature = editor.features.find(({ id }) => id === problem.featureId);
  if (feature) editor.select([feature.id]);
  const zone = airspace.zones.find(({ id }) => wholeId(id) === wholeId(problem.featureId ?? ''));
  if (zone) [airspace.showsZones, airspace.pointed] = [true, [zone.id]];
  layout.tab = tabOf(problem);
  const cause = feature ?? zone;
  const around = problem.ground?.flat(2) ?? (cause ? verticesOf(cause) : []);
  mapView.fit(problem.at ? [problem.at, ...around] : around);
}
