import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { describe as describeAttributes } from '../../../main/formats/import/attributes.ts';
import { importFiles } from '../../../main/formats/import/import-files.ts';
import { ownSettingsOf } from '../../../main/formats/import/own-settings.ts';
import { areaM2, course } from '../../../shared/geo/geodesy.ts';
import {
  closed,
  field,
  file,
  geoJson,
  kml,
  latFirst,
  polygon,
  pond,
  read,
} from '../../support/boundary-files.ts';
import { plotAt, projected } from '../../support/survey-files.ts';

const table = (heading, rows) =>
  [heading, ...rows.map((cells) => cells.join(';'))].filter(Boolean).join('\n');

async function expectPlotAt(origin, text, options) {
  const { features, warnings } = await read('a.csv', text, options);
  expect(features).toHaveLength(1);
  expect(course(features[0].rings[0][0], origin).distanceM).toBeLessThan(0.5);
  expect(areaM2(features[0].rings) / 20_000).toBeCloseTo(1, 2);
  return warnings.map(({ code }) => code);
}

describe('X and Y', () => {
  const grids = [
    ['EPSG:31467', [9.2, 48.8]],
    ['EPSG:23700', [19.3, 47.2]],
    ['EPSG:21781', [8.5, 47.3]],
    ['EPSG:3006', [16, 59]],
  ];
  it.each(grids)('in %s are read by where they land, from a surveyor and from a GIS', async (crs, origin) => {
    const points = projected(plotAt(origin), crs);
    await expectPlotAt(origin, table('X;Y', latFirst(points)), { crs });
    await expectPlotAt(origin, table('Y;X', points), { crs });
    await expectPlotAt(origin, table('X;Y', points), { crs });
  });

  it.each([
    ['EPSG:2180', [19.5, 52.2], 'X;Y'],
    ['EPSG:6677', [139.7, 35.7], 'X;Y'],
    ['EPSG:27700', [-1.5, 52.5], 'Y;X'],
  ])('in %s give both places where either fits', async (crs, origin, heading) => {
    const text = table(heading, latFirst(projected(plotAt(origin), crs)));
    await expect(read('a.csv', text, { crs })).rejects.toThrow(
      new RegExp(`${origin[1].toFixed(5)}° N.*first, and at .*second.*--axis-order`),
    );
    await expectPlotAt(origin, text, { crs, axisOrder: 'lat-lon' });
  });

  it('need no question where the grid calls the easting X, or the headings are words', async () => {
    await expectPlotAt([-1.5, 52.5], table('X;Y', projected(plotAt([-1.5, 52.5]), 27700)), { crs: '27700' });
    await expectPlotAt([19.5, 52.2], table('Easting;Northing', projected(plotAt([19.5, 52.2]), 2180)), {
      crs: '2180',
    });
  });
});

it.each(['+ellps=bessel', '+a=6377397.155 +b=6356078.963'])('reads Swiss PROJ text with %s', (shape) => {
  const crs = `+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +k_0=1 +x_0=2600000 +y_0=1200000 ${shape} +towgs84=674.374,15.056,405.346`;
  return expectPlotAt([8.5, 47.3], table('Easting;Northing', projected(plotAt([8.5, 47.3]), 2056)), { crs });
});

it("reads a Czech surveyor's coordinates without their minus signs, and a column of EPSG codes", async () => {
  const points = projected(plotAt([14.4, 50]), 5514);
  await expectPlotAt(
    [14.4, 50],
    table(
      'Y;X',
      points.map((at) => at.map(Math.abs)),
    ),
    { crs: '5514', axisOrder: 'lon-lat' },
  );
  await expectPlotAt(
    [14.4, 50],
    table(
      'X;Y;EPSG',
      points.map((at) => [...at, 5514]),
    ),
  );
});

describe('hemispheres', () => {
  const unsigned = (origin) =>
    latFirst(plotAt(origin)).map((pair) => pair.map((value) => Math.abs(value).toFixed(7)));

  it.each([
    ['Latitud Sur;Longitud Oeste', [-70.7, -33.4]],
    ['Latitude Nord;Longitude Ouest', [-3.2, 48.2]],
    ['Latitude (Sul);Longitude (O);Ponto', [-47.9, -15.8]],
    ['Latitudine Sud;Longitudine Est', [28.2, -25.7]],
    ['Südliche Breite;Westliche Länge', [-58.4, -34.6]],
    ['Sur;Oeste', [-70.7, -33.4]],
    ['GPS South Latitude (deg);Longitud oeste del vértice', [-70.7, -33.4]],
    ['Latitud N;Longitud O', [16, 59]],
    ['Latitude sur site;Longitude sur site', [2.3, 48.8]],
    ['lat_W84;Longitude v WGS84', [14.4, 50]],
    ['LAT_S;LON_W', [-70.7, -33.4]],
    ['南纬;西经', [-70.7, -33.4]],
    ['Breite (N);Länge (O)', [9.5, 54.2]],
    ['Latitude (N/S);Longitude (west negative)', [9.5, 54.2]],
  ])('are taken from the headings %s', (heading, origin) =>
    expectPlotAt(origin, table(heading, unsigned(origin))),
  );

  it.each([
    ['Latitud;Longitud', 'S', 'O', [-70.7, -33.4]],
    ['Latitude;Longitude;Sommet', 'N', 'O', [-3.2, 48.2]],
    ['Breite;Länge', 'N', 'O', [9.5, 54.2]],
    ['Latitud;Longitud', 'N', 'O', [16, 59]],
    ['Breedte;Lengte', 'NB', 'OL', [5, 52]],
    ['Latitude;Longitude', 'Sul', 'Oeste', [-47.9, -15.8]],
  ])('under %s are read from %s and %s', (heading, north, east, origin) =>
    expectPlotAt(
      origin,
      table(
        heading,
        unsigned(origin).map(([lat, lon]) => [`${lat}° ${north}`, `${lon}° ${east}`]),
      ),
    ),
  );

  it('are taken from columns of their own, whatever those are called', () => {
    const rows = unsigned([-70.7, -33.4]).map(([lat, lon]) => [lat, 'S', lon, 'O']);
    return expectPlotAt([-70.7, -33.4], table('Latitud;Hem;Longitud;Hem', rows));
  });

  it('give both places where O could be either', async () => {
    const rows = unsigned([3.2, 48.2]).map(([lat, lon]) => [`${lat} N`, `${lon} O`]);
    for (const heading of ['lat;lon', '']) {
      await expect(read('a.csv', table(heading, rows))).rejects.toThrow(
        /3.20000° E if it is east.*3.20000° W if it is west/,
      );
    }
  });
});

describe('a UTM zone in the file', () => {
  const rows = (zone, origin, crs) => projected(plotAt(origin), crs).map((pair) => [zone, ...pair]);

  it.each([
    ['32U', [9.5, 54.2], 32632],
    ['16S', [-86, 35], 32616],
    ['23S', [-47.9, -15.8], 32723],
    ['56 H', [151, -33.9], 32756],
    ['33N', [15, 45], 32633],
  ])('%s places it, in a column or before the easting', async (zone, origin, crs) => {
    await expectPlotAt(origin, table('Zone;Easting;Northing', rows(zone, origin, crs)));
    await expectPlotAt(origin, table('', rows(zone, origin, crs)));
    await expectPlotAt(
      origin,
      table(
        'Easting;Northing',
        rows(zone, origin, crs).map(([, x, y]) => [`${zone} ${x}`, y]),
      ),
    );
  });

  it('may change from row to row', async () => {
    const cells = plotAt([11.999, 54]).map((at) =>
      at[0] < 12 ? ['32U', ...projected([at], 32632)[0]] : ['33U', ...projected([at], 32633)[0]],
    );
    await expectPlotAt([11.999, 54], table('Zone;Easting;Northing', cells), { crs: 'EPSG:25832' });
  });

  it('outranks a projection that contradicts it, or stops', async () => {
    const text = (zone) => table('Zone;Easting;Northing', rows(zone, [15, 52], 32633));
    expect(await expectPlotAt([15, 52], text('33U'), { crs: 'UTM 32N' })).toContain('option-unused');
    await expect(read('a.csv', text('33'), { crs: 'UTM 32N' })).rejects.toThrow(
      /52.00000° N, 15.00000° E if it is UTM 33N.*zone 32N does not/,
    );
    await expect(read('a.csv', text('33'))).rejects.toThrow(
      /if it is UTM 33N, and at .* S, .* if it is UTM 33S/,
    );
    await expectPlotAt([15, 52], text('33'), { crs: 'EPSG:25833' });
    await expectPlotAt([15, 52], text('1'), { crs: 'EPSG:25833' });
  });

  it.each([
    [32, [9.5, 54.2], 'EPSG:25832'],
    [39, [117.2, 36], 'EPSG:4548'],
  ])('%i is dropped from the front of eastings', async (zone, origin, crs) => {
    const text = (prefix) =>
      table(
        'Ost;Nord',
        projected(plotAt(origin), crs).map(([x, y]) => [x + prefix * 1e6, y]),
      );
    await expectPlotAt(origin, text(zone), { crs });
    await expect(read('a.csv', text(zone + 1), { crs })).rejects.toThrow(`starts with zone ${zone + 1}`);
  });
});

it('keeps the points of a PNEZD list together, whatever their codes', async () => {
  const ring = [...field, [9.499, 54.203], [9.499, 54.201]];
  const rows = projected(ring, 25832).map(([x, y], i) => [100 + i, y, x, 20.5, i < 3 ? 'PIN' : 'NAIL']);
  const { features, warnings } = await read('a.csv', table('', rows), { crs: '25832' });
  expect(features.map(({ rings }) => rings[0].length)).toEqual([6]);
  expect(warnings.map(({ code }) => code)).toContain('codes-joined');
});

it.each([
  ['ring', 0, 1, closed],
  ['Ring_Type', 'outer', 'inner', (ring) => ring],
  ['part', 1, 2, (ring) => ring],
  ['hole', 'FALSE', 'TRUE', closed],
])('makes a hole by the column %s', async (heading, outer, inner, close) => {
  const rows = [
    ...close(field).map((at, i) => ['Top', outer, i, ...at]),
    ...close(pond).map((at, i) => ['Top', inner, i, ...at]),
  ];
  expect((await read('a.csv', table(`name;${heading};vertex;lon;lat`, rows))).features).toMatchObject([
    { name: 'Top', rings: [field, pond] },
  ]);
});

it('keeps an outline whole whose role is spelled in two ways', async () => {
  const rows = field.map((at, i) => [i < 3 ? 'no-fly' : 'NFZ', ...at]);
  expect((await read('a.csv', table('role;lon;lat', rows))).features).toMatchObject([
    { role: 'no-fly', rings: [field] },
  ]);
});

it.each([
  [{ AREA: 47174.93, BLOCKREF: 'K-17' }, 'BLOCKREF K-17'],
  [{ area: '4,7 ha', FIELD_NAME: 'Top' }, 'Top'],
  [{ Area: 'North' }, 'North'],
  [{ parcel: '12.3' }, '12.3'],
])('names %j as %s', async (properties, name) => {
  expect((await read('a.geojson', geoJson([polygon(field), properties]))).features[0].name).toBe(name);
});

describe('points', () => {
  const pin = (name, at, more = '') =>
    `<Placemark><name>${name}</name>${more}<Point><coordinates>${at}</coordinates></Point></Placemark>`;
  const pins = (ring) => ring.map((at, i) => pin(`Corner ${i}`, at)).join('');

  it('are corners, folder by folder, unless a boundary comes with them', async () => {
    const text = kml(
      `<Folder><name>Top</name>${pins(field)}${pin('Home', pond[0])}</Folder>`,
      `<Folder>${pins(pond)}</Folder>`,
    );
    expect((await read('a.kml', text)).features).toMatchObject([
      { name: 'Top', rings: [field] },
      { role: 'region' },
      { role: 'home' },
    ]);
    const beside = await importFiles([
      file('a.geojson', geoJson([polygon(field)])),
      file('samples.kml', kml(pins(pond))),
    ]);
    expect(beside.features).toHaveLength(1);
  });

  it("are no corners in DJI's list of waypoints", async () => {
    const text = kml(...field.map((at, i) => pin('', at, `<wpml:index>${i}</wpml:index>`)));
    await expect(read('a.kml', text)).rejects.toThrow(/holds no boundary/);
  });

  it.each([[{ radius: 40 }], [{ radiusM: '40' }], [{ 'Radius (ft)': 131.23 }], [{ radius: '0.04 km' }]])(
    'with %j are circles',
    async (size) => {
      const { features } = await read(
        'a.geojson',
        geoJson([
          { type: 'Point', coordinates: field[0] },
          { role: 'no-fly', ...size },
        ]),
      );
      expect(areaM2(features[0].rings) / (Math.PI * 40 ** 2)).toBeCloseTo(1, 2);
    },
  );

  it('with a radius in a table are a circle each', async () => {
    const { features } = await read(
      'a.csv',
      table(
        'role;radius_m;lon;lat',
        pond.map((at) => ['no-fly', 25, ...at]),
      ),
    );
    expect(features.map(({ role, rings }) => [role, rings[0].length])).toEqual(Array(3).fill(['no-fly', 72]));
  });
});

it("takes DJI's linear route as a corridor, about the middle of its two sides", async () => {
  const sides = '<wpml:leftExtend>50</wpml:leftExtend><wpml:rightExtend>10</wpml:rightExtend>';
  const text = kml(
    `<Placemark>${sides}<LineString><coordinates>${field.slice(0, 3).join(' ')}</coordinates></LineString></Placemark>`,
  );
  const [{ role, widthM, line }] = (await read('template.kml', text)).features;
  expect([role, widthM]).toEqual(['corridor', 60]);
  const moves = line
    .map((at, i) => course(field[i], at))
    .map(({ distanceM, bearingDeg }) => [Math.round(distanceM), Math.round(bearingDeg) + 0]);
  expect(moves).toEqual([
    [20, 0],
    [28, -45],
    [20, -90],
  ]);
});

describe("a region's own settings", () => {
  const keys = {
    gridAngleDeg: z.number().min(-360).max(360).optional(),
    pattern: z.enum(['grid', 'rings']).optional(),
    sequence: z.int().min(1).optional(),
    ownFlights: z.boolean().optional(),
    aircraft: z.string().min(1).optional(),
  };
  function own(attributes) {
    const codes = [];
    return [ownSettingsOf(describeAttributes(attributes), 'Top', (code) => codes.push(code), keys), codes];
  }

  it('are read by their schemas, also as text and under ten-letter keys', () => {
    const wanted = { gridAngleDeg: -12.5, pattern: 'grid', sequence: 2, ownFlights: true, aircraft: '7' };
    expect(own({ role: 'region', ...wanted })).toEqual([wanted, []]);
    expect(
      own({
        ROLE: 'region',
        GRIDANGLED: '-12,5',
        PATTERN: 'Grid',
        SEQUENCE: '2',
        OWNFLIGHTS: 'T',
        AIRCRAFT: '7',
      }),
    ).toEqual([wanted, []]);
    expect(() => own({ role: 'region', pattern: 'gird' })).toThrow(
      /"gird" for "pattern", which must be one of grid, rings/,
    );
    expect(() => own({ role: 'region', sequence: 1.5 })).toThrow(/a whole number from 1\.$/);
  });

  it("are not taken in silence from a register's columns", () => {
    expect(own({ PATTERN: 'grid', Sequence: 3 })).toEqual([{}, []]);
    expect(own({ pattern: 'contour', aircraft: 'Cessna' })).toEqual([
      {},
      ['attribute-unused', 'attribute-unused'],
    ]);
    expect(own({ sequence: 3 })).toEqual([{ sequence: 3 }, ['own-setting']]);
  });
});
