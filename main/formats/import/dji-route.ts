import type { LonLat } from '../../../shared/site.ts';
import { localFrame } from '../../geometry/local-frame.ts';
import { distance } from '../../geometry/point.ts';
import { withoutRepeats } from './outline.ts';
import { badFile, type Figure } from './reading.ts';
import { childText, type Element } from './xml.ts';

/** A corner's offset is held to this many times the line's, where the route nearly turns back. */
const longestMitre = 4;

/** What a placemark of DJI's route files means: a linear route is a corridor, and a waypoint is no corner. */
export function asDjiRoute(placemark: Element, figure: Figure): Figure {
  const { kind, paths, attributes } = figure;
  if (kind === 'point' && childText(placemark, 'index'))
    return { ...figure, attributes: { ...attributes, role: 'waypoint' } };
  const sides = ['leftextend', 'rightextend'].map((name) => childText(placemark, name));
  if (kind !== 'line' || sides.every((side) => side === undefined)) return figure;
  const [leftM, rightM] = sides.map((side) => Number(side ?? 0));
  if (!(leftM >= 0 && rightM >= 0)) {
    throw badFile(
      'damaged-file',
      `the linear route at line ${placemark.line} has a width that is no number of metres.`,
    );
  }
  const line = withoutRepeats(paths[0]);
  return {
    kind,
    paths: [leftM === rightM || line.length < 2 ? line : shiftedLeft(line, (leftM - rightM) / 2)],
    attributes: { ...attributes, role: 'corridor', widthM: leftM + rightM },
  };
}

/** A corridor lies evenly about its line, so uneven sides move the line. */
function shiftedLeft(line: LonLat[], byM: number): LonLat[] {
  const frame = localFrame(line[0]);
  const points = line.map(frame.toMetres);
  const normals = points.slice(1).map((b, i) => {
    const [a, lengthM] = [points[i], distance(points[i], b)];
    return { x: (a.y - b.y) / lengthM, y: (b.x - a.x) / lengthM };
  });
  return points.map(({ x, y }, i) => {
    const [before, after] = [normals[i - 1] ?? normals[i], normals[i] ?? normals[i - 1]];
    const scale = byM / Math.max(1 + before.x * after.x + before.y * after.y, 2 / longestMitre ** 2);
    return frame.toDegrees({ x: x + (before.x + after.x) * scale, y: y + (before.y + after.y) * scale });
  });
}
