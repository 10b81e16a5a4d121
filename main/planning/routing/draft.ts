import { distance, distanceToSegment, type Point } from '../../geometry/point.ts';
import type { Job, Route } from '../job.ts';

/** A route that knows which of its legs are strokes. The rest are links. */
export interface Draft extends Route {
  strokeLegs: boolean[];
  /** For each point that polishing has moved, where it was laid. */
  laidAt: Map<Point, Point>;
}

/** Builds one flight from the paths that it photographs, linking them round the no-fly zones with the camera off. */
export class DraftBuilder {
  private readonly draft: Draft;

  constructor(
    private readonly job: Job,
    vehicle: number,
  ) {
    this.draft = {
      vehicle,
      points: [job.vehicles[vehicle].home],
      layers: [],
      strokeLegs: [],
      laidAt: new Map(),
    };
  }

  fly(path: Point[], layer: number): void {
    this.linkTo(path[0]);
    for (const point of path.slice(1)) this.legTo(point, layer);
  }

  home(): Draft {
    this.linkTo(this.draft.points[0]);
    return this.draft;
  }

  private linkTo(point: Point): void {
    const here = this.draft.points[this.draft.points.length - 1];
    if (distance(here, point) <= 0.001) return;
    // A link with no way is left straight, for the check of the promises to report.
    for (const corner of [...(this.job.airspace.way(here, point) ?? []), point]) this.legTo(corner, null);
  }

  private legTo(point: Point, layer: number | null): void {
    const { points, layers, strokeLegs } = this.draft;
    const [before, here] = [points[points.length - 2], points[points.length - 1]];
    if (distance(here, point) <= 0.001) return;
    if (
      layer !== null &&
      layers[layers.length - 1] === layer &&
      distanceToSegment(here, before, point) < 0.001
    ) {
      points[points.length - 1] = point;
      return;
    }
    points.push(point);
    layers.push(layer);
    strokeLegs.push(layer !== null);
  }
}
