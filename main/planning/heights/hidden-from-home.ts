import type { Check, Flight } from '../../../shared/plan.ts';
import { distance, lerp, pathLength, type Point } from '../../geometry/point.ts';
import { simplifyPath } from '../../geometry/simplify.ts';
import type { Job, Terrain } from '../job.ts';
import { elevationsOf } from './elevations.ts';

/** The pilot's eyes and the controller's aerials, above the ground at home. */
const eyeM = 1.7;
/** The aircraft is looked for this often along its path. */
const lookEveryM = 20;
/** The pilot can step round whatever a surface model shows nearer than this. */
const nearestM = 10;
/** These bound the work on a fine model, at the price of a narrow mast. */
const finestStepM = 5;
const mostSteps = 100;

/** Where known ground stands between home and each flight. A flight that is always in sight is left out. */
export function hiddenFromHome({ frame }: Job, terrain: Terrain, flights: Flight[]): Check['hidden'] {
  const elevations = elevationsOf(terrain, frame);
  return flights.flatMap(({ number, home, waypoints }) => {
    const eye = frame.toMetres(home);
    const homeM = terrain.elevationM(home);
    const isHidden = (at: Point, heightM: number) => {
      const awayM = distance(eye, at);
      const stepM = Math.max(finestStepM, terrain.cellM / 2, awayM / mostSteps);
      for (let m = nearestM; m < awayM; m += stepM) {
        const { x, y } = lerp(eye, at, m / awayM);
        if (elevations(x, y) > homeM + eyeM + ((heightM - eyeM) * m) / awayM) return true;
      }
      return false;
    };

    const points = waypoints.map(({ position }) => frame.toMetres(position));
    const stretches: Point[][] = [];
    let wasHidden = false;
    points.slice(1).forEach((to, leg) => {
      const [from, fromM, toM] = [points[leg], waypoints[leg].heightM, waypoints[leg + 1].heightM];
      const steps = Math.ceil(distance(from, to) / lookEveryM);
      for (let i = 0; i < steps; i++) {
        const share = (i + 0.5) / steps;
        const hidden = isHidden(lerp(from, to, share), fromM + (toM - fromM) * share);
        if (hidden && !wasHidden) stretches.push([lerp(from, to, i / steps)]);
        if (hidden) stretches[stretches.length - 1].push(lerp(from, to, (i + 1) / steps));
        wasHidden = hidden;
      }
    });
    if (stretches.length === 0) return [];
    return {
      flight: number,
      lengthM: stretches.reduce((sum, stretch) => sum + pathLength(stretch), 0),
      paths: stretches.map((stretch) => simplifyPath(stretch, 0.1).map(frame.toDegrees)),
    };
  });
}
