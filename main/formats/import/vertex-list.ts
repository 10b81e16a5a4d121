import { quote } from '../../../shared/quote.ts';
import { radiusOf } from './circle.ts';
import { badFile, member, plainKey, samePair, type Attributes, type Figure, type Pair } from './reading.ts';
import { nestRings } from './rings.ts';
import { roleNamed } from './roles.ts';

export interface Vertex {
  pair: Pair;
  attributes: Attributes;
  line: number;
}

/** Headings of columns that may say which outline a row belongs to. */
const groupHeading =
  /^(o?r?i?g?fid|id|(polygon|poly|field|parcel|plot|site|area|zone|region|shape|feature|object|group|block|paddock|boundary|path|track|schlag)(id|name|no|nr|number)?|name|label|title|nom|nombre|naam|navn|namn)$/;
/** These part one feature into rings, of which some may be holes. */
const ringHeading =
  /^((vertex)?(part|ring|partring|hole|loop|piece|subgroup)(id|name|no|nr|number|index|type)?|is(hole|inner))$/;
const orderHeading = /^(order|seq|sequence|(vertex|point|corner)(index|order|no|nr|number)?)$/;
/** Litchi's and our own exports, which list waypoints. */
const missionHeading = /^(gimbalmode|cameraon|photodistinterval)$/;

/** Rows of vertices as outlines: one, unless a column tells them apart or the list closes and starts anew. */
export function figuresOf(vertices: Vertex[]): Figure[] {
  const headings = Object.keys(vertices[0]?.attributes ?? {});
  if (headings.some((heading) => missionHeading.test(plainKey(heading)))) {
    return [{ kind: 'line', paths: [vertices.map(({ pair }) => pair)], attributes: { role: 'flight' } }];
  }
  const isHome = ({ attributes }: Vertex) =>
    roleNamed(String(member(attributes, 'role') || member(attributes, 'name'))) === 'home';
  const standsAlone = (vertex: Vertex) => isHome(vertex) || isCircle(vertex);
  // A polygon's corners may all carry a radius of the feature that they belong to; circles have names of their own.
  const isCircle = (vertex: Vertex) => radiusOf(vertex.attributes) !== undefined && !shared.has(vertex);
  const shared = new Set(
    headings
      .filter((heading) => groupHeading.test(plainKey(heading)))
      .flatMap((heading) => groupsOf(vertices, [heading]).filter(isClosed).flat()),
  );
  const points = vertices
    .filter(standsAlone)
    .map(({ pair, attributes }): Figure => ({ kind: 'point', paths: [[pair]], attributes }));
  const corners = vertices.filter((vertex) => !standsAlone(vertex));
  const keys = headings.filter(
    (heading) =>
      plainKey(heading) === 'role' ||
      (groupHeading.test(plainKey(heading)) && namesOutlines(corners, heading)),
  );
  const ringKeys = headings.filter(
    (heading) => ringHeading.test(plainKey(heading)) && namesOutlines(corners, heading),
  );
  const order = headings.find((heading) => orderHeading.test(plainKey(heading)));
  const outlines = groupsOf(corners, keys).flatMap((group) => {
    const attributes = sharedAttributes(group);
    if (group.length < 3 && group.length < corners.length && !member(attributes, 'role')) {
      // More likely a slip in a name than a shape of its own, and its outline would lack a corner.
      const label = quote(keys.map((key) => attributes[key]).join(' '));
      throw badFile(
        'damaged-file',
        `line ${group[0].line} belongs to ${label}, which has fewer than three corners. Correct its name, or take the row out.`,
      );
    }
    const rings = groupsOf(group, ringKeys);
    const short = rings.length > 1 && rings.find((ring) => ring.length < 3);
    if (short)
      throw badFile('damaged-file', `line ${short[0].line} belongs to a ring of fewer than three corners.`);
    const paths = rings.flatMap((ring) => splitWhereClosed(inOrder(ring, order).map(({ pair }) => pair)));
    return nestRings(paths).map((polygon): Figure => ({
      kind: polygon.length > 1 ? 'area' : 'line',
      paths: polygon,
      attributes,
    }));
  });
  return [...outlines, ...points];
}

function isClosed(group: Vertex[]): boolean {
  return group.length > 3 && samePair(group[0].pair, group[group.length - 1].pair);
}

/** As against naming each corner, even where rows are repeated. */
function namesOutlines(vertices: Vertex[], heading: string): boolean {
  if (!vertices[0]?.attributes[heading]) return false;
  const sizes = groupsOf(vertices, [heading]).map(
    (group) => new Set(group.map(({ pair }) => pair.join())).size,
  );
  return sizes.filter((size) => size >= 3).length >= sizes.length / 2;
}

/** An empty cell means "as above", except for a role beside a new name. */
function groupsOf(vertices: Vertex[], headings: string[]): Vertex[][] {
  const groups = new Map<string, Vertex[]>();
  let values: unknown[] = [];
  for (const vertex of vertices) {
    const own = headings.map((heading) => comparable(heading, vertex.attributes[heading]) || undefined);
    const continues = own.every((value, i) => value === undefined || value === values[i]);
    if (!continues) values = own;
    const key = JSON.stringify(values);
    const group = groups.get(key);
    if (group) group.push(vertex);
    else groups.set(key, [vertex]);
  }
  return [...groups.values()];
}

function comparable(heading: string, cell: unknown): string {
  const text = String(cell ?? '')
    .normalize()
    .replace(/\s+/g, ' ')
    .toLowerCase();
  return (/^\W*role\W*$/i.test(heading) && roleNamed(text)) || text;
}

function sharedAttributes(group: Vertex[]): Attributes {
  const isShared = ([key, value]: [string, unknown]) =>
    group.every(
      ({ attributes }) => !attributes[key] || comparable(key, attributes[key]) === comparable(key, value),
    );
  return Object.fromEntries(Object.entries(group[0].attributes).filter(isShared));
}

/** A spreadsheet may have been sorted by another column. Numbers that repeat belong to several rings. */
function inOrder(group: Vertex[], heading: string | undefined): Vertex[] {
  if (!heading) return group;
  const rank = ({ attributes }: Vertex) => Number(attributes[heading] || NaN);
  const ranks = new Set(group.map(rank));
  return ranks.size === group.length && !ranks.has(NaN)
    ? [...group].sort((a, b) => rank(a) - rank(b))
    : group;
}

function splitWhereClosed(pairs: Pair[]): Pair[][] {
  const paths: Pair[][] = [[]];
  for (const [i, pair] of pairs.entries()) {
    if (i > 0 && samePair(pair, pairs[i - 1])) continue;
    const path = paths[paths.length - 1];
    path.push(pair);
    if (path.length > 3 && samePair(pair, path[0])) paths.push([]);
  }
  return paths;
}
