import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { areaM2, course } from '../../../shared/geo/geodesy.ts';
import { closed, field, file, latFirst, moved, pond, read, wkt, zip } from '../../support/boundary-files.ts';
import { gdal, hasGdal } from '../../support/gdal.ts';
import { tempFolder } from '../../support/service.ts';
import { dxf, geoPackage, gml, gmlPolygon, isoLine, lwPolyline, xlsx } from '../../support/survey-files.ts';

/** On the central meridian of UTM zone 32, where a grid metre is 1 / 0.9996 m. */
const [x, y] = [500_000, 6_000_000];
const utm = { crs: 'EPSG:25832' };
const gridAreas = ({ features }) => features.map(({ rings }) => areaM2(rings) * 0.9996 ** 2);
const near = (...areas) =>
  areas.map((area) => ({
    asymmetricMatch: (found) => Math.abs(found / area - 1) < 0.002,
    toString: () => `about ${area}`,
  }));
const box = [
  [x, y],
  [x + 200, y],
  [x + 200, y + 100],
  [x, y + 100],
];
const withRoundEnd = 20_000 + (Math.PI * 50 ** 2) / 2;

describe.skipIf(!hasGdal)('what GDAL writes', () => {
  function converted(name, geometry, ...flags) {
    const folder = tempFolder();
    writeFileSync(join(folder, 'in.csv'), `WKT,name\n"${geometry}",Mühle\n`);
    gdal('ogr2ogr', join(folder, name), join(folder, 'in.csv'), '-oo', 'KEEP_GEOM_COLUMNS=NO', ...flags);
    return readFileSync(join(folder, name));
  }

  it.each([
    ['a.gpkg', ['-t_srs', 'EPSG:3035', '-nlt', 'MULTIPOLYGON', '-dim', 'XYZM']],
    ['a.gml', ['-t_srs', 'EPSG:4326', '-dim', 'XYZ']],
    ['a.gml', ['-t_srs', 'EPSG:3035', '-dsco', 'SRSNAME_FORMAT=OGC_URL', '-nlt', 'MULTIPOLYGON']],
    ['a.gml', ['-t_srs', 'EPSG:4326', '-dsco', 'FORMAT=GML2']],
    ['a.dxf', ['-t_srs', 'EPSG:25832', '-select', '']],
  ])('comes back from %s with %j', async (name, flags) => {
    const bytes = converted(name, wkt(field, pond), '-s_srs', 'EPSG:4326', flags);
    const { features } = await read(name, bytes, name === 'a.dxf' ? utm : {});
    expect(features).toMatchObject([{ name: name === 'a.dxf' ? 'Region 1' : 'Mühle' }]);
    const offM = features[0].rings
      .flat()
      .map((at) => Math.min(...[...field, ...pond].map((corner) => course(at, corner).distanceM)));
    expect(offM.map((m) => m < 0.01)).toEqual(Array(7).fill(true));
  });

  it.each(['a.gpkg', 'a.gml'])('keeps its arcs in %s', async (name) => {
    const [a, b, c, d] = box.map((at) => at.join(' '));
    const geometry = `CURVEPOLYGON (COMPOUNDCURVE ((${a}, ${b}), CIRCULARSTRING (${b}, ${x + 250} ${y + 50}, ${c}), (${c}, ${d}, ${a})))`;
    expect(gridAreas(await read(name, converted(name, geometry, '-a_srs', utm.crs)))).toEqual(
      near(withRoundEnd),
    );
  });
});

describe('GeoPackage', () => {
  const layer = (name) => `INSERT INTO gpkg_geometry_columns VALUES ('${name}', 'geom', 4326);`;

  it('reads each layer, and runs no view', async () => {
    const endless =
      'CREATE VIEW v AS WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n FROM r) SELECT max(n) geom FROM r;';
    const bytes = await geoPackage(
      field,
      `CREATE TABLE no_fly AS SELECT * FROM fields; ${layer('no_fly')} ${endless} ${layer('v')}`,
    );
    const { features, warnings } = await read('a.gpkg', bytes);
    expect(features).toMatchObject([{ role: 'region', name: 'Top', rings: [field] }, { role: 'no-fly' }]);
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/^a.gpkg\/v: .*computed/) }]);
  });

  it('refuses one that is cut short', async () => {
    await expect(read('a.gpkg', (await geoPackage(field)).subarray(0, 1500))).rejects.toThrow(
      /damaged or cut short/,
    );
  });
});

describe('GML', () => {
  it.each([
    ['urn:ogc:def:crs:EPSG::4258', latFirst(field)],
    ['http://www.opengis.net/gml/srs/epsg.xml#4326', field],
    ['urn:ogc:def:crs:OGC:1.3:CRS84', field],
    ['urn:ogc:def:crs:EPSG::4326', latFirst(field).map((at) => [...at, 12])],
  ])('has its axes in the order that %s means', async (system, ring) => {
    expect(
      (await read('a.xml', gml(system, gmlPolygon(ring), '<a:surface>35</a:surface><a:nom>Top</a:nom>')))
        .features,
    ).toMatchObject([{ name: 'Top', rings: [field] }]);
  });

  it("knows the German cadastre's name for UTM", async () => {
    expect(gridAreas(await read('nas.xml', gml('urn:adv:crs:ETRS89_UTM32', gmlPolygon(box))))).toEqual(
      near(20_000),
    );
  });
});

describe('DXF', () => {
  const line = ([x0, y0], [x1, y1]) => ['LINE', 8, 'Lot', 10, x0, 20, y0, 11, x1, 21, y1];
  const bulged = [box[0], [...box[1], 1], box[2], box[3]];
  const root = Math.SQRT1_2;
  const circleControls = [
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [-1, -1],
    [0, -1],
    [1, -1],
    [1, 0],
  ];

  it.each([
    ['a bulge', [lwPolyline('Lot', bulged)], withRoundEnd],
    [
      'a bulge inwards',
      [lwPolyline('Lot', [box[0], [...box[1], -1], box[2], box[3]])],
      40_000 - withRoundEnd,
    ],
    [
      'a mirrored polyline',
      [
        [
          ...lwPolyline(
            'Lot',
            bulged.map(([east, north, bulge]) => [-east, north, -bulge]),
          ),
          230,
          -1,
        ],
      ],
      withRoundEnd,
    ],
    [
      'the old polyline',
      [
        ['POLYLINE', 70, 1, 10, 0, 20, 0],
        ...bulged.map(([east, north, bulge = 0]) => ['VERTEX', 10, east, 20, north, 42, bulge]),
        ['SEQEND'],
      ],
      withRoundEnd,
    ],
    [
      'loose lines and an arc',
      [
        line(box[3], box[0]),
        line(box[3], box[2]),
        ['ARC', 8, 'Lot', 10, x + 200, 20, y + 50, 40, 50, 50, 270, 51, 90],
        line(box[0], box[1]),
      ],
      withRoundEnd,
    ],
    ['a circle', [['CIRCLE', 10, x, 20, y, 40, 50]], Math.PI * 2500],
    [
      'an ellipse',
      [['ELLIPSE', 10, x, 20, y, 11, 60, 21, 80, 40, 0.5, 41, 0, 42, 6.2831854]],
      Math.PI * 5000,
    ],
    [
      'a spline',
      [
        [
          'SPLINE',
          71,
          2,
          ...[0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4].flatMap((knot) => [40, knot]),
          ...circleControls.flatMap(([u, v], i) => [10, x + 50 * u, 20, y + 50 * v, 41, i % 2 ? root : 1]),
        ],
      ],
      Math.PI * 2500,
    ],
    [
      'a hatch with a clockwise arc',
      [
        [
          'HATCH',
          91,
          1,
          92,
          1,
          93,
          2,
          72,
          1,
          10,
          x,
          20,
          y,
          11,
          x,
          21,
          y + 50,
          72,
          2,
          10,
          x,
          20,
          y,
          40,
          50,
          50,
          270,
          51,
          360,
          73,
          0,
          97,
          0,
          75,
          0,
          98,
          1,
          10,
          0,
          20,
          0,
        ],
      ],
      (Math.PI * 2500) / 4,
    ],
    [
      'an outline among other things',
      [
        lwPolyline('Lot', box),
        lwPolyline('Road', moved(box, 5), 0),
        ['TEXT', 1, 'N'],
        [...lwPolyline('Sheet', box), 67, 1],
      ],
      20_000,
    ],
  ])('reads %s', async (_what, entities, area) => {
    const result = await read('a.dxf', dxf(entities), utm);
    expect(gridAreas(result)).toEqual(near(area));
    expect(result.features[0].rings[0][0][0]).toBeCloseTo(9, 2);
    expect(result.warnings.filter(({ code }) => /crossing|projection/.test(code))).toEqual([]);
  });

  it('places a block, and takes a role from a layer', async () => {
    const block = [['BLOCK', 2, 'Shed', 10, 0, 20, 0], lwPolyline('0', moved(box, -x, -y)), ['ENDBLK']];
    const result = await read(
      'a.dxf',
      dxf([['INSERT', 8, 'NO_FLY', 2, 'Shed', 10, x, 20, y, 41, 2, 42, 2, 50, 90]], block),
      utm,
    );
    expect(gridAreas(result)).toEqual(near(80_000));
    expect(result.features[0].role).toBe('no-fly');
    expect(Math.max(...result.features[0].rings[0].map(([lon]) => lon))).toBeCloseTo(9, 6);
  });

  it('asks for a projection, and refuses a drawing that is cut short or holds itself', async () => {
    const text = dxf([lwPolyline('Lot', box)]);
    await expect(read('a.dxf', text)).rejects.toThrow(/--crs/);
    await expect(read('a.dxf', text.slice(0, -40), utm)).rejects.toThrow(/cut short/);
    const insert = ['INSERT', 2, 'A', 10, 0, 20, 0];
    await expect(read('a.dxf', dxf([insert], [['BLOCK', 2, 'A'], insert, ['ENDBLK']]))).rejects.toThrow(
      /nested more than 100/,
    );
  });
});

describe('Esri JSON', () => {
  it('sorts rings, and says when a server left features out', async () => {
    const features = [
      { attributes: { NAME: 'Top' }, geometry: { rings: [field, pond, moved(field, 0.1)].map(closed) } },
    ];
    const result = await read(
      'a.json',
      JSON.stringify({ spatialReference: { wkid: 4326 }, exceededTransferLimit: true, features }),
    );
    expect(result.features).toMatchObject([
      { name: 'Top', rings: [field, pond] },
      { rings: [moved(field, 0.1)] },
    ]);
    expect(result.warnings).toMatchObject([{ code: 'incomplete' }]);
  });

  it.each([[{ c: [box[2], [x + 250, y + 50]] }], [{ a: [box[2], [x + 200, y + 50], 0, 0] }]])(
    'reads the curve %j in a bare geometry',
    async (curve) => {
      const geometry = {
        curveRings: [[box[0], box[1], curve, box[3], box[0]]],
        spatialReference: { wkid: 102329, latestWkid: 25832 },
      };
      expect(gridAreas(await read('a.json', JSON.stringify(geometry)))).toEqual(near(withRoundEnd));
    },
  );
});

it("reads the fields in a terminal's zipped TASKDATA, and lists its obstacles", async () => {
  const fields = `<XFC><PFD A="PFD1" C="Top"><PLN A="1">${isoLine(1, field)}${isoLine(2, pond)}</PLN><PLN A="6" B="Mast">${isoLine(1, pond)}</PLN></PFD></XFC>`;
  const members = {
    'TASKDATA.XML': '<ISO11783_TaskData><XFR A="PFD00001" B="1"/></ISO11783_TaskData>',
    'PFD00001.XML': fields,
    'TLG00001.XML': '<TIM A=""/>',
  };
  const { features, warnings } = await read(
    'a.zip',
    zip(Object.entries(members).map(([name, text]) => file(`TASKDATA/${name}`, text))),
  );
  expect(features).toMatchObject([{ name: 'Top', rings: [field, pond] }]);
  expect(warnings.map(({ message }) => message).join()).toMatch(/1 obstacle \("Mast"\)/);
});

describe('xlsx', () => {
  it('reads the sheets that have positions, under a title and beside empty columns', async () => {
    const rows = [
      ['Corners'],
      [],
      [null, 'Name', 'Latitude', 'Longitude'],
      ...latFirst(field).map((at) => [null, 'Top', ...at]),
    ];
    const { features } = await read('a.xlsx', xlsx({ Notes: [['Call first']], Corners: rows, Empty: [] }));
    expect(features).toMatchObject([{ name: 'Top', rings: [field] }]);
  });

  it('reads angles that Excel holds as hours', async () => {
    const rows = [['lat', 'lon'], ...latFirst(field).map((at) => at.map((hours) => ({ hours })))];
    expect((await read('a.xlsx', xlsx({ A: rows }))).features).toMatchObject([{ rings: [field] }]);
  });

  it("names a bad row by the sheet's own number", async () => {
    const rows = [[], ['lat', 'lon'], [54.2, 9.5], [], [54.21, '#REF!'], [54.22, 9.6], [54.3, 9.6]];
    await expect(read('a.xlsx', xlsx({ A: rows }))).rejects.toThrow(/line 5 has "54.21" and "#REF!"/);
  });
});
