// A shape that is being drawn. Each function takes a sketch and gives the next, or says what it amounts to.
import { course } from '../../shared/geo/geodesy.ts';
import type { Feature, LonLat, Role } from '../../shared/site.ts';
import type { AreaRole } from './features.ts';
import { reachPx, snap, type Pointer } from './picking.ts';
import { circle, rectangle, squareCorner, squaredTurn } from './shapes.ts';
import { crossesRing, distance, project, toLonLat, toWorld, turn } from './world.ts';

export type Tool = 'polygon' | 'rectangle' | 'circle' | 'corridor' | 'hole' | 'home';

export interface Sketch {
  tool: Tool;
  /** What a polygon, a rectangle or a circle becomes. */
  role: AreaRole;
  /** The places clicked so far. */
  clicks: LonLat[];
}

/** Where a click would land, and what it would do there. */
export interface Aim {
  position: LonLat;
  snapped: boolean;
  /** It would add no corner, but end the shape. */
  closes: boolean;
}

/** What a shape is added as. */
export type Kind = Exclude<Role, 'airspace'> | 'hole';

export function kindOf({ tool, role }: Sketch): Kind {
  return tool === 'hole' || tool === 'home' || tool === 'corridor' ? tool : role;
}

export function spansTwoClicks({ tool }: Sketch): boolean {
  return tool === 'rectangle' || tool === 'circle';
}

export function aim(sketch: Sketch, pointer: Pointer, snapTo: Feature[]): Aim {
  const { tool, clicks } = sketch;
  const reach = reachPx * pointer.pixel;
  // Clicking the last corner again is also the second half of a double click.
  const ends = tool === 'corridor' || spansTwoClicks(sketch) ? [clicks.at(-1)] : [clicks[0], clicks.at(-1)];
  const end = ends.find((click) => click && distance(toWorld(click), pointer.at) <= reach);
  if (end) return { position: end, snapped: false, closes: true };
  if (pointer.shift && clicks.length > 0 && tool !== 'circle') {
    const position =
      tool === 'rectangle' ? squareCorner(clicks[0], pointer.at) : squaredTurn(clicks, pointer.at, reach);
    return { position, snapped: false, closes: false };
  }
  const snapped = tool === 'home' ? undefined : snap(snapTo, pointer);
  return { position: snapped ?? toLonLat(pointer.at), snapped: !!snapped, closes: false };
}

/** The sketch after a click, and whether that click ended it. */
export function click(sketch: Sketch, { position, closes }: Aim): { sketch: Sketch; done: boolean } {
  if (closes) return { sketch, done: sketch.clicks.length >= fewestClicks(sketch) };
  if (sketch.clicks.some(([lon, lat]) => lon === position[0] && lat === position[1])) {
    // Snapping can reach a corner that is already taken. Only a corridor may come back to one.
    if (sketch.tool !== 'corridor' || sketch.clicks.at(-1) === position) return { sketch, done: false };
  }
  const clicks = [...sketch.clicks, position];
  const done = sketch.tool === 'home' || (spansTwoClicks(sketch) && clicks.length === 2);
  return { sketch: { ...sketch, clicks }, done };
}

export function fewestClicks({ tool }: Sketch): number {
  return { home: 1, rectangle: 2, circle: 2, corridor: 2, polygon: 3, hole: 3 }[tool];
}

export function pointsOf({ tool, role, clicks }: Sketch): LonLat[] {
  if (clicks.length < 2) return clicks;
  if (tool === 'rectangle') return rectangle(clicks[0], clicks[1]);
  if (tool === 'circle') return circleFor(role, clicks[0], course(clicks[0], clicks[1]).distanceM);
  return clicks;
}

export function circleFor(role: AreaRole | 'hole', centre: LonLat, radiusM: number): LonLat[] {
  return circle(centre, radiusM, role === 'region' || role === 'no-fly' ? 'around' : 'within');
}

/** Why the sketch cannot be a shape as it stands, or null. */
export function faultOf(sketch: Sketch): string | null {
  const missing = fewestClicks(sketch) - sketch.clicks.length;
  if (missing > 0) return `Add ${missing === 1 ? 'one more point' : `${missing} more points`} first.`;
  return sketch.tool === 'home' || sketch.tool === 'corridor' ? null : ringFault(pointsOf(sketch));
}

/** Checking takes the square of the corners. The planner checks outlines of any size. */
const mostCornersToCheck = 500;

export function ringFault(ring: LonLat[]): string | null {
  const { points } = project(ring);
  if (points.every((point) => turn(points[0], points[1], point) === 0)) {
    return 'The corners lie on one line, so they enclose no ground.';
  }
  if (ring.length > mostCornersToCheck) return null;
  const side = ring.findIndex((corner, at) => crossesRing(corner, ring[(at + 1) % ring.length], ring));
  return side < 0 ? null : `The outline crosses itself between corners ${side + 1} and ${side + 2}.`;
}
