import { distance, lerp, pathLength, type Point } from '../../geometry/point.ts';
import type { Stroke } from '../job.ts';

/** A stretch with the camera on that is flown whole, in either direction. */
export interface Piece {
  points: Point[];
  layer: number;
  block: number;
  /** What it is a piece of; null for a link that takes photos. */
  stroke: Stroke | null;
  /** Learnt from flying it exactly: what each metre costs on top of its price, and takes of a controller's file. */
  surchargeJPerM?: number;
  fileSharePerM?: number;
}

/** A stroke as one piece. A ring's ends meet. */
export function wholePiece(stroke: Stroke): Piece {
  const { points, closed, layer, block } = stroke;
  return { points: closed ? [...points, points[0]] : points, layer, block, stroke };
}

export function backwards(piece: Piece): Piece {
  return { ...piece, points: [...piece.points].reverse() };
}

/** A piece as pieces of at most about `longestM`. No leg is divided into parts under `shortestM`. */
export function divided(piece: Piece, longestM: number, shortestM: number): Piece[] {
  const path = piece.points;
  if (pathLength(path) <= longestM) return [piece];
  const pieces: Piece[] = [];
  let run: Point[] = [path[0]];
  let runM = 0;
  const cut = () => {
    pieces.push({ ...piece, points: run });
    run = [run[run.length - 1]];
    runM = 0;
  };
  for (let i = 1; i < path.length; i++) {
    const legM = distance(path[i - 1], path[i]);
    if (legM <= 0.01) continue;
    if (runM > 0 && runM + legM > longestM) cut();
    const parts = Math.max(1, Math.min(Math.ceil(legM / longestM), Math.floor(legM / shortestM)));
    for (let part = 1; part <= parts; part++) {
      run.push(part < parts ? lerp(path[i - 1], path[i], part / parts) : path[i]);
      runM += legM / parts;
      if (part < parts) cut();
    }
  }
  if (runM > 0) cut();
  return pieces;
}
