import { localFrame } from '../../main/geometry/local-frame.ts';
import { projectionOf } from '../../main/formats/projection/projection.ts';
import { closed, file, polygon, zip } from './boundary-files.ts';

/** A plot of 200 m by 100 m with its south-west corner at `origin`. */
export function plotAt(origin) {
  const corners = [
    [0, 0],
    [200, 0],
    [200, 100],
    [0, 100],
  ];
  return corners.map(([x, y]) => localFrame(origin).toDegrees({ x, y }));
}

/** Eastings and northings, to the millimetre. */
export function projected(ring, crs) {
  const { fromLonLat } = projectionOf(crs, { lonLat: ring[0] });
  return ring.map((position) => fromLonLat(position).map((value) => +value.toFixed(3)));
}

export const ed318 = (properties, geometry, layer = { lower: 0, upper: 120 }) => ({
  type: 'Feature',
  properties: { identifier: 'XX1', country: 'DEU', variant: 'COMMON', ...properties },
  geometry: { ...geometry, layer: { lowerReference: 'AGL', upperReference: 'AGL', uom: 'm', ...layer } },
});

export const ed318File = (...features) =>
  JSON.stringify({ type: 'FeatureCollection', metadata: { issued: '2025-03-20T00:00:00Z' }, features });

export const ed269 = (zone, ...volumes) => ({
  identifier: 'XX2',
  type: 'COMMON',
  ...zone,
  geometry: volumes.map((volume) => ({
    uomDimensions: 'M',
    lowerLimit: 0,
    lowerVerticalReference: 'AGL',
    upperLimit: 120,
    upperVerticalReference: 'AGL',
    ...volume,
  })),
});

export const facilityCell = (ceilingFt, ring) => [
  polygon(ring),
  { OBJECTID: 1, CEILING: ceilingFt, UNIT: 'Feet', MAP_EFF: '3/20/2025', APT1_NAME: 'Alder Field' },
];

/** From rows of command, first parameter and position. */
export const plannerFence = (...rows) =>
  `QGC WPL 110\n${rows.map(([command, size, [lon, lat]], i) => [i, 0, 3, command, size, 0, 0, 0, lat, lon, 0, 1].join('\t')).join('\n')}\n`;

/** An entity is its type, then codes and values in turn. */
export function dxf(entities, blocks = []) {
  const section = (name, list) => [
    0,
    'SECTION',
    2,
    name,
    ...list.flatMap((entity) => [0, ...entity]),
    0,
    'ENDSEC',
  ];
  return `${[...section('BLOCKS', blocks), ...section('ENTITIES', entities), 0, 'EOF'].join('\r\n')}\r\n`;
}

/** A point's third figure is its bulge. */
export const lwPolyline = (layer, points, isClosed = 1) => [
  ...['LWPOLYLINE', 8, layer, 70, isClosed],
  ...points.flatMap(([x, y, bulge]) => [10, x, 20, y, ...(bulge ? [42, bulge] : [])]),
];

export const gml = (srsName, geometry, properties = '<a:name>Top</a:name>') =>
  `<a:Set xmlns:a="urn:a" xmlns:gml="http://www.opengis.net/gml/3.2"><gml:featureMember><a:Field>${properties}<a:shape>${geometry.replace('>', ` srsName="${srsName}">`)}</a:shape></a:Field></gml:featureMember></a:Set>`;

export const gmlPolygon = (ring) =>
  `<gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>${closed(ring).flat().join(' ')}</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>`;

export const isoLine = (type, ring) =>
  `<LSG A="${type}">${ring.map(([lon, lat]) => `<PNT A="2" C="${lat}" D="${lon}"/>`).join('')}</LSG>`;

/** The members of a workbook with rows by sheet name. `{ hours }` is a number that is shown as [h]°mm'ss". */
export function workbookMembers(sheets) {
  const strings = [];
  const cellOf = (value, column, row) => {
    const at = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (typeof value === 'string') return `<c ${at} t="s"><v>${strings.push(value) - 1}</v></c>`;
    return value === null
      ? ''
      : value.hours
        ? `<c ${at} s="1"><v>${value.hours / 24}</v></c>`
        : `<c ${at}><v>${value}</v></c>`;
  };
  const each = (write) => Object.entries(sheets).map(([name, rows], i) => write(i, name, rows));
  const rowsOf = (rows) =>
    rows.map((cells, r) =>
      cells.length ? `<row r="${r + 1}">${cells.map((cell, c) => cellOf(cell, c, r)).join('')}</row>` : '',
    );
  return [
    file(
      'xl/workbook.xml',
      `<workbook><sheets>${each((i, name) => `<sheet name="${name}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    ),
    file(
      'xl/_rels/workbook.xml.rels',
      `<Relationships>${each((i) => `<Relationship Id="r${i}" Target="worksheets/${i}.xml"/>`).join('')}</Relationships>`,
    ),
    file(
      'xl/styles.xml',
      `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]°mm'ss"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    ),
    ...each((i, _, rows) =>
      file(
        `xl/worksheets/${i}.xml`,
        `<worksheet><sheetData>${rowsOf(rows).join('')}</sheetData></worksheet>`,
      ),
    ),
    file(
      'xl/sharedStrings.xml',
      `<sst>${strings.map((text) => `<si><r><t>${text}</t></r></si>`).join('')}</sst>`,
    ),
  ];
}

export const xlsx = (sheets) => zip(workbookMembers(sheets));

/** One layer, "fields", with one polygon in WGS 84. `sql` runs last. */
export async function geoPackage(ring, sql = '') {
  const { default: start } = await import('sql.js/dist/sql-wasm-inline.js');
  const db = new (await start()).Database();
  const head = Buffer.from(
    `47500001e6100000010300000001000000${(ring.length + 1).toString(16).padStart(2, '0')}000000`,
    'hex',
  );
  const blob = Buffer.concat([head, Buffer.from(new Float64Array(closed(ring).flat()).buffer)]);
  db.run(`PRAGMA page_size = 512;
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    INSERT INTO gpkg_spatial_ref_sys VALUES (4326, 'EPSG', 4326, '');
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
    INSERT INTO gpkg_geometry_columns VALUES ('fields', 'geom', 4326);
    CREATE TABLE fields (name, geom);
    INSERT INTO fields VALUES ('Top', x'${blob.toString('hex')}'); ${sql}`);
  const bytes = db.export();
  db.close();
  return bytes;
}
