import type { ImportOptions } from '../../../../shared/contract/import.ts';
import { checkLimit, tally } from '../limits.ts';
import { samePair, type Figure, type Pair, type Reading } from '../reading.ts';
import { nestRings } from '../rings.ts';
import { roleOfLayer } from '../roles.ts';
import { chain } from './chain.ts';
import { arc, ellipse, hatchLoops, polyline, spline } from './curves.ts';
import { entitiesOf, numberAt, pointAt, splitAt, textAt, type Entity } from './groups.ts';

type Place = (point: Pair) => Pair;

/** What is drawn on one layer. */
interface Layer {
  paths: Pair[][];
  hatches: Pair[][][];
  points: Pair[];
}

/** Of a POLYLINE, and of a VERTEX. */
const flags = { closed: 1, threeDimensional: 8, mesh: 16 | 64, splineFrame: 16 };

export function isDxf(text: string): boolean {
  return /^\s*(999\s*[\r\n][^\r\n]*\s+){0,20}0\s+SECTION\s/i.test(text.slice(0, 4000));
}

/** The outlines in a drawing's model space, seen from above. It names no projection. */
export function readDxf(text: string, { corridorWidthM }: ImportOptions): Reading {
  const reading: Reading = {
    figures: [],
    skipped: [],
    order: 'lon-lat',
    degrees: 'unsaid',
    headedXY: 'drawing',
  };
  const { model, blocks } = sectionsOf(entitiesOf(text));
  const counts = { vertices: tally('vertices'), groups: tally('elements') };
  const layers = new Map<string, Layer>();

  function draw(entities: Entity[], outer: Place, outerLayer: string, depth: number): void {
    checkLimit('nesting', depth);
    for (const [index, entity] of entities.entries()) {
      counts.groups(1 + entity.groups.length);
      if (/^(VERTEX|SEQEND|ATTRIB)$/.test(entity.type) || numberAt(entity, 67, 0) === 1) continue;
      const own = textAt(entity, 8) ?? '0';
      const name = own === '0' ? outerLayer : own;
      const layer = layers.get(name) ?? { paths: [], hatches: [], points: [] };
      layers.set(name, layer);
      const place: Place = (point) => outer(isMirrored(entity) ? [-point[0], point[1]] : point);
      const block = entity.type === 'INSERT' && blocks.get(textAt(entity, 2) ?? '');
      if (block) draw(block.slice(1), inserted(entity, block[0], place), name, depth + 1);
      else if (entity.type === 'POINT') layer.points.push(place(pointAt(entity, 10)));
      else if (entity.type === 'HATCH')
        layer.hatches.push(hatchLoops(entity, counts.vertices).map((loop) => loop.map(place)));
      else {
        const path = pathOf(entities, index, counts.vertices);
        if (path && path.length > 1) layer.paths.push(path.map(place));
        else
          reading.skipped.push({
            what: 'item, of text or of another kind that has no outline',
            name: entity.type,
          });
      }
    }
  }

  draw(model, (point) => point, '0', 1);
  const figures = figuresOf(layers);
  // Beside closed outlines, a drawing's open lines are its roads, contours and arrows.
  const isStray = (figure: Figure) =>
    figure.kind === 'line' && !isClosed(figure.paths[0]) && !figure.attributes.role;
  const hasOutline = figures.some((figure) => figure.kind !== 'point' && !isStray(figure));
  for (const figure of figures) {
    if (hasOutline && !corridorWidthM && isStray(figure))
      reading.skipped.push({ what: 'open line', name: String(figure.attributes.name ?? '') });
    else reading.figures.push(figure);
  }
  return reading;
}

/** Each block starts with its own BLOCK entity. */
function sectionsOf(entities: Entity[]): { model: Entity[]; blocks: Map<string, Entity[]> } {
  const model: Entity[] = [];
  const blocks = new Map<string, Entity[]>();
  let open: Entity[] | undefined;
  for (const entity of entities) {
    if (entity.type === 'SECTION') open = textAt(entity, 2)?.toUpperCase() === 'ENTITIES' ? model : undefined;
    else if (entity.type === 'BLOCK') blocks.set(textAt(entity, 2) ?? '', (open = [entity]));
    else if (entity.type === 'ENDBLK' || entity.type === 'ENDSEC') open = undefined;
    else open?.push(entity);
  }
  return { model, blocks };
}

function pathOf(entities: Entity[], index: number, count: (vertices: number) => void): Pair[] | undefined {
  const entity = entities[index];
  const flagged = (flag: number) => (numberAt(entity, 70, 0) & flag) !== 0;
  const counted = (path: Pair[]) => (count(path.length), path);
  switch (entity.type) {
    case 'LINE':
      return counted([pointAt(entity, 10), pointAt(entity, 11)]);
    case 'LWPOLYLINE':
      return polyline(splitAt(entity, 10), flagged(flags.closed), count);
    case 'POLYLINE': {
      let end = index + 1;
      while (entities[end]?.type === 'VERTEX') end++;
      const vertices = entities
        .slice(index + 1, end)
        .filter((vertex) => !(numberAt(vertex, 70, 0) & flags.splineFrame));
      return flagged(flags.mesh) ? undefined : polyline(vertices, flagged(flags.closed), count);
    }
    case 'ARC':
    case 'CIRCLE':
      return counted(arc(entity));
    case 'ELLIPSE':
      return counted(
        ellipse(
          entity,
          numberAt(entity, 41, 0),
          numberAt(entity, 42, 0),
          Math.sign(numberAt(entity, 230, 1)),
        ),
      );
    case 'SPLINE':
      return spline(entity, 71, 41, count);
    default:
      return undefined;
  }
}

/** Flat entities have a plane of their own, which a mirror command turns face down. */
function isMirrored(entity: Entity): boolean {
  const flat =
    /^(LWPOLYLINE|ARC|CIRCLE|HATCH|INSERT)$/.test(entity.type) ||
    (entity.type === 'POLYLINE' && !(numberAt(entity, 70, 0) & flags.threeDimensional));
  return flat && numberAt(entity, 230, 1) < 0;
}

function inserted(insert: Entity, block: Entity, outer: Place): Place {
  const [[x0, y0], angle] = [pointAt(insert, 10), (numberAt(insert, 50, 0) * Math.PI) / 180];
  const [baseX, baseY, scaleX, scaleY] = [
    numberAt(block, 10, 0),
    numberAt(block, 20, 0),
    numberAt(insert, 41, 1),
    numberAt(insert, 42, 1),
  ];
  return (point) => {
    const [x, y] = [(point[0] - baseX) * scaleX, (point[1] - baseY) * scaleY];
    return outer([
      x0 + x * Math.cos(angle) - y * Math.sin(angle),
      y0 + x * Math.sin(angle) + y * Math.cos(angle),
    ]);
  };
}

function figuresOf(layers: Map<string, Layer>): Figure[] {
  const figures = [...layers].flatMap(([name, { paths, hatches, points }]) => {
    const attributes = { name: name === '0' ? undefined : name, ...roleOfLayer(name, {}) };
    // A millimetre, in metres or in degrees.
    const gap = paths.some(([[x, y]]) => Math.abs(x) + Math.abs(y) > 540) ? 1e-3 : 1e-8;
    const lines = [
      ...paths.filter(isClosed),
      ...chain(
        paths.filter((path) => !isClosed(path)),
        gap,
      ),
    ];
    return [
      ...hatches.flatMap(nestRings).map((rings): Figure => ({ kind: 'area', paths: rings, attributes })),
      ...lines.map((path): Figure => ({ kind: 'line', paths: [path], attributes })),
      ...points.map((point): Figure => ({ kind: 'point', paths: [[point]], attributes })),
    ];
  });
  // A hatch is usually drawn within outlines that are there too. It says which of them are holes.
  const keyOf = (path: Pair[], { role }: Figure['attributes']) => `${role} ${extentOf(path)}`;
  const hatched = new Set(
    figures.flatMap(({ kind, paths, attributes }) =>
      kind === 'area' ? paths.map((path) => keyOf(path, attributes)) : [],
    ),
  );
  return figures.filter(
    ({ kind, paths, attributes }) => kind !== 'line' || !hatched.has(keyOf(paths[0], attributes)),
  );
}

function isClosed(path: Pair[]): boolean {
  return path.length > 3 && samePair(path[0], path[path.length - 1]);
}

function extentOf(path: Pair[]): string {
  const edge = (axis: number, pick: typeof Math.min) =>
    path.reduce((best, point) => pick(best, point[axis]), path[0][axis]);
  return [0, 1]
    .flatMap((axis) => [edge(axis, Math.min), edge(axis, Math.max)].map((value) => value.toPrecision(8)))
    .join();
}
