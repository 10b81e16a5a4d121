import {
  checkPoint,
  pointName,
  sightingsOf,
  type CheckedPoint,
  type ControlPoint,
} from '../../shared/quality/control-points.ts';
import { wrapLongitude } from '../../shared/geo/coordinates.ts';
import type { LonLat } from '../../shared/site.ts';
import { formatCount } from '../../shared/units.ts';
import { host } from '../host/host.ts';
import { mapView } from '../map/map-view.svelte.ts';
import { planner } from '../planning/planner.svelte.ts';
import { toast, toastError } from '../ui/toasts.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

/** A new point's pin stands this far from any other. */
const clearPx = 32;

/** The open project's ground control points. They are no part of the plan, so no edit here leads to another. */
class ControlPoints {
  /** The name of the point whose position can be typed. */
  selected = $state<string | null>(null);
  /** A point as far as it has been dragged. */
  held = $state.raw<ControlPoint | null>(null);

  readonly #stored = $derived(workspace.document.controlPoints);
  /** Built only once there is a point to count for. */
  readonly #sightings = $derived(planner.plan && sightingsOf(planner.plan));
  readonly #settled = $derived((this.#stored ?? []).flatMap((point) => this.#check(point)));
  /** With their photos in the plan that is shown. */
  readonly all = $derived(
    this.#settled.flatMap((point) => (point.name === this.held?.name ? this.#check(this.held) : point)),
  );

  async suggest(): Promise<void> {
    const { plan } = planner;
    if (!plan) return;
    try {
      const points = await host.call('quality.suggestPoints', { plan });
      if (plan !== planner.plan) return;
      if (points.length === 0) toast('The ground is too narrow for any control point.');
      else this.#edit('Suggest control points', () => points);
    } catch (error) {
      toastError(error);
    }
  }

  /** In the middle of the map, to be dragged from there. */
  add(): void {
    const { map } = mapView;
    const points = this.#stored ?? [];
    let number = 1;
    while (points.some(({ name }) => name === pointName(number))) number++;
    const name = pointName(number);
    this.#edit('Add a control point', () => [...points, { name, position: freePlace() }]);
    this.selected = name;

    function freePlace(): LonLat {
      if (!map) return planner.plan!.flights[0].home;
      const at = map.project(map.getCenter());
      while (points.some(({ position }) => map.project(position).dist(at) < clearPx)) at.x += clearPx;
      return map.unproject(at).wrap().toArray();
    }
  }

  move(name: string, [lon, lat]: LonLat, { merge = false } = {}): void {
    const moved: ControlPoint = { name, position: [wrapLongitude(lon), lat] };
    this.#edit(
      `Move ${name}`,
      (points) => points.map((point) => (point.name === name ? moved : point)),
      merge,
    );
  }

  remove(name: string): void {
    this.#edit(`Remove ${name}`, (points) => points.filter((point) => point.name !== name));
  }

  clear(): void {
    this.#edit('Remove the control points', () => []);
  }

  #check(point: ControlPoint): CheckedPoint[] {
    return planner.plan && this.#sightings ? [checkPoint(point, planner.plan, this.#sightings)] : [];
  }

  #edit(label: string, change: (points: ControlPoint[]) => ControlPoint[], merge = false): void {
    workspace.edit(
      label,
      ({ controlPoints: before = [], ...document }) => {
        const controlPoints = change(before);
        return controlPoints.length > 0 ? { ...document, controlPoints } : document;
      },
      { merge },
    );
  }
}

export const controlPoints = new ControlPoints();

export function photosText({ photos, state }: CheckedPoint): string {
  if (state === 'flown') return 'Flown already';
  return formatCount(photos, 'photo') + (state === 'short' ? ', too few' : '');
}
