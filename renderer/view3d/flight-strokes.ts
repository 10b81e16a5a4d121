import type { AirLine, Mark } from './air-line.ts';
import { piecesOf, type Scale } from './scales.ts';
import { between, type Stroke } from './scene.ts';

const widthsPx = { survey: 2.6, transit: 1.6, drop: 1 };
const dropOpacity = 0.42;
/** More drop lines than this would be a fog. */
const mostDrops = 400;
/** A gentler bend is no corner to hang a drop line from. */
const cornerDeg = 25;

export interface Paint {
  /** Without one, each flight has its own colour. */
  scale: Scale | null;
  colorOf(flight: number): string;
  /** For what the scale has no value for. */
  unknown: string;
}

/** From lift-off to touch-down: solid with the camera on and dashed with it off, as on the flat map. */
export function pathStrokes({ track, pad, legs }: AirLine, { scale, colorOf, unknown }: Paint): Stroke[] {
  const { number: flight, legs: kinds } = track.flight;
  const plain = scale ? unknown : colorOf(flight);
  const strokes: Stroke[] = [legs[0][0], legs[legs.length - 1].at(-1)!].map(({ spot }) => ({
    from: pad,
    to: spot,
    color: plain,
    opacity: 1,
    widthPx: widthsPx.transit,
    flight,
  }));
  legs.forEach((marks, leg) => {
    const { capture } = kinds[leg];
    for (let i = 1; i < marks.length; i++) {
      const [a, b] = [marks[i - 1], marks[i]];
      const [from, to] = [a, b].map((mark) => scale?.valueAt(mark, capture) ?? null);
      const pieces =
        scale && from !== null && to !== null
          ? piecesOf(scale, from, to)
          : [{ start: 0, end: 1, color: plain }];
      const alongM = (share: number) => a.alongM + share * (b.alongM - a.alongM);
      for (const { start, end, color } of pieces) {
        strokes.push({
          from: between(a.spot, b.spot, start),
          to: between(a.spot, b.spot, end),
          color,
          opacity: 1,
          widthPx: capture === null ? widthsPx.transit : widthsPx.survey,
          flight,
          dashedM: capture === null ? [alongM(start), alongM(end)] : undefined,
        });
      }
    }
  });
  return strokes;
}

/** Straight down from corners, and from along curves. None hangs over ground that is not known. */
export function dropStrokes(lines: AirLine[], isLevel: boolean, colorOf: Paint['colorOf']): Stroke[] {
  const gapM = lines.reduce((sum, { track }) => sum + track.flight.lengthM, 0) / mostDrops;
  return lines.flatMap((line) => {
    const { number: flight } = line.track.flight;
    return cornersOf(line, gapM).flatMap(({ spot, clearanceM }): Stroke[] => {
      const dropM = isLevel ? spot[2] : clearanceM;
      if (dropM === null) return [];
      const to: Stroke['to'] = [spot[0], spot[1], spot[2] - dropM];
      return [
        { from: spot, to, color: colorOf(flight), opacity: dropOpacity, widthPx: widthsPx.drop, flight },
      ];
    });
  });
}

/** Waypoints at least `gapM` apart, at which the flight has turned since the last. */
function cornersOf({ track, legs }: AirLine, gapM: number): Mark[] {
  const corners: Mark[] = [];
  let [lastM, headingDeg] = [0, track.headingsDeg[0]];
  legs.forEach(([mark], leg) => {
    const turnDeg = Math.abs(track.headingsDeg[leg] - headingDeg);
    if (Math.min(turnDeg, 360 - turnDeg) < cornerDeg) return;
    headingDeg = track.headingsDeg[leg];
    if (mark.alongM - lastM < gapM) return;
    corners.push(mark);
    lastM = mark.alongM;
  });
  return corners;
}
