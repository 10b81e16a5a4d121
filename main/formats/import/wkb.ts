import { arcString } from './arcs.ts';
import { checkLimit } from './limits.ts';
import { badFile, type Figure, type Pair } from './reading.ts';

type Part = Omit<Figure, 'attributes'>;

const types = { point: 1, line: 2, polygon: 3, arcs: 8, compoundCurve: 9, curvePolygon: 10, triangle: 17 };
/** Multi-points, -lines, -polygons, -curves and -surfaces, mixed collections and meshes. */
const collections = [4, 5, 6, 7, 11, 12, 15, 16];

/** A geometry in well-known binary, with ISO's or PostGIS's marks for heights and measures. */
export function parseWkb(bytes: Uint8Array, label: string, count: (vertices: number) => void): Part[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const damaged = () => badFile('damaged-file', `the geometry of ${label} is damaged.`);
  let at = 0;
  const advance = (size: number) => {
    if (at + size > bytes.length) throw damaged();
    return (at += size) - size;
  };

  function geometry(depth: number): Part[] {
    checkLimit('nesting', depth);
    const little = bytes[advance(1)] === 1;
    const integer = () => view.getUint32(advance(4), little);
    const code = integer();
    const iso = code & 0xffff;
    const size = 8 * (2 + (code >>> 31) + ((code >>> 30) & 1) + ([0, 1, 1, 2][Math.floor(iso / 1000)] ?? 0));
    const pair = (): Pair => {
      const start = advance(size);
      return [view.getFloat64(start, little), view.getFloat64(start + 8, little)];
    };
    const many = <T>(item: () => T): T[] => {
      const length = integer();
      if (4 * length > bytes.length - at) throw damaged();
      count(length);
      return Array.from({ length }, item);
    };
    const members = () => many(() => geometry(depth + 1)).flat();
    const part = (kind: Part['kind'], paths: Pair[][]): Part[] => (paths[0]?.length ? [{ kind, paths }] : []);

    const type = iso % 1000;
    // An empty point is written as no number.
    if (type === types.point) return part('point', [[pair()].filter(([x]) => !Number.isNaN(x))]);
    if (type === types.line) return part('line', [many(pair)]);
    if (type === types.polygon || type === types.triangle)
      return part(
        'area',
        many(() => many(pair)),
      );
    if (type === types.arcs) return part('line', [arcString(many(pair), count)]);
    if (type === types.compoundCurve) return part('line', [members().flatMap(({ paths }) => paths[0])]);
    if (type === types.curvePolygon)
      return part(
        'area',
        members().map(({ paths }) => paths[0]),
      );
    if (collections.includes(type)) return members();
    throw damaged();
  }

  return geometry(1);
}
