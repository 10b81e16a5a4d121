import { distance, lerp, pathLength, type Point } from '../../geometry/point.ts';
import type { Stroke } from '../job.ts';
import type { Piece } from './links.ts';

/** A stroke as pieces of at most about `longestM`. A ring becomes at least three, so that it can be entered and left anywhere. */
export function piecesOf({ points, closed, layer }: Stroke, longestM: number, shortestM: number): Piece[] {
  const path = closed ? [...points, points[0]] : points;
  const limitM = closed ? Math.min(longestM, pathLength(path) / 3) : longestM;
  const pieces: Piece[] = [];
  let run: Point[] = [path[0]];
  let runM = 0;
  const cut = () => {
    pieces.push({ points: run, layer });
    run = [run[run.length - 1]];
    runM = 0;
  };
  for (let i = 1; i < path.length; i++) {
    const legM = distance(path[i - 1], path[i]);
    if (legM <= 0.01) continue;
    if (runM > 0 && runM + legM > limitM) cut();
    const parts = Math.max(1, Math.min(Math.ceil(legM / limitM), Math.floor(legM / shortestM)));
    for (let part = 1; part <= parts; part++) {
      run.push(part < parts ? lerp(path[i - 1], path[i], part / parts) : path[i]);
      runM += legM / parts;
      if (part < parts) cut();
    }
  }
  if (runM > 0) cut();
  return pieces;
}
