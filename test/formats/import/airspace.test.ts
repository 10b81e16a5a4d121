import { describe, expect, it } from 'vitest';
import { siteGeoJson } from '../../../main/formats/geojson/site-geojson.ts';
import { parseLimit } from '../../../main/formats/import/airspace/limit.ts';
import { importFiles } from '../../../main/formats/import/import-files.ts';
import { areaM2, course } from '../../../shared/geo/geodesy.ts';
import { limitsText, limitText } from '../../../shared/zone.ts';
import {
  closed,
  field,
  file,
  geoJson,
  kml,
  kmlPolygon,
  latFirst,
  polygon,
  pond,
  read,
  zip,
} from '../../support/boundary-files.ts';
import { ed269, ed318, ed318File, facilityCell, plannerFence } from '../../support/survey-files.ts';

const summary = ({ features }) =>
  features.map(({ role, name, zone }) => [role, name, zone.rule, limitsText(zone)]);
const square = 'DP 54:00:00 N 009:00:00 E\nDP 54:00:00N 009:01:00E\nDP 54:01.000 N 009:01.000 E * a corner\n';

describe('ED-318', () => {
  it.each([
    ['PROHIBITED', 'no-fly', 'forbids'],
    ['REQ_AUTHORIZATION', 'airspace', 'permission'],
    ['CONDITIONAL', 'airspace', 'permission'],
    ['USPACE', 'airspace', 'permission'],
    ['NO_RESTRICTION', 'airspace', 'notice'],
    ['SOMETHING_NEW', 'no-fly', 'forbids'],
    [undefined, 'no-fly', 'forbids'],
  ])('takes %s as %s', async (type, role, rule) => {
    const result = await read('z.json', ed318File(ed318({ type }, polygon(field))));
    expect(summary(result)).toEqual([[role, 'XX1', rule, 'ground to 120 m AGL']]);
  });

  it('keeps the name, times, date and each volume, and writes them so that they read back', async () => {
    const name = [
      { text: 'Wasserwerk', lang: 'de' },
      { text: 'Waterworks', lang: 'en-GB' },
    ];
    const schedule = [{ day: ['MON', 'TUE'], startTime: '08:00:00Z', endTime: '16:30:00Z' }];
    const limitedApplicability = [{ startDateTime: '2025-04-01T00:00:00Z', schedule }];
    const circle = { type: 'Point', coordinates: field[0], extent: { subType: 'Circle', radius: 3500 } };
    const geometries = [
      ed318({}, circle).geometry,
      ed318({}, polygon(pond), { lower: 1500, upper: 3000, uom: 'ft' }).geometry,
    ];
    const zone = {
      ...ed318({ type: 'PROHIBITED', name, limitedApplicability }, {}),
      geometry: { type: 'GeometryCollection', geometries },
    };
    const result = await read('z.json', ed318File(zone));
    expect(summary(result)).toEqual([
      ['no-fly', 'Waterworks', 'forbids', 'ground to 120 m AGL'],
      ['airspace', 'Waterworks', 'forbids', '1500 ft AGL to 3000 ft AGL'],
    ]);
    const [{ rings, zone: kept }] = result.features;
    expect(kept).toMatchObject({
      times: 'from 2025-04-01 00:00 UTC, MON, TUE 08:00 UTC–16:30 UTC',
      issued: '2025-03-20',
    });
    const middle = [0, 1].map((axis) => (rings[0][0][axis] + rings[0][1][axis]) / 2);
    expect(course(field[0], middle).distanceM).toBeCloseTo(3500, 1);
    expect((await read('site.geojson', siteGeoJson(result))).features).toEqual(result.features);
  });

  it('refuses a forbidden point that has no radius', async () => {
    const zone = ed318({ type: 'PROHIBITED' }, { type: 'Point', coordinates: field[0] });
    await expect(read('z.json', ed318File(zone))).rejects.toThrow(
      /"XX1" has the role "no-fly", which needs an outline/,
    );
  });
});

describe('ED-269', () => {
  const zones = [
    ed269(
      { name: 'Depot', restriction: 'PROHIBITED' },
      { horizontalProjection: { type: 'Circle', center: field[0], radius: 100 } },
    ),
    ed269(
      { restriction: 'REQ_AUTHORISATION' },
      { uomDimensions: 'FT', lowerLimit: '150', upperLimit: null, horizontalProjection: polygon(field) },
    ),
  ];
  it.each(
    [{ features: zones }, { UASZoneList: zones }, zones, [{ title: 'Zones' }, ...zones]].map((json) => [
      json,
    ]),
  )('reads each layout', async (json) => {
    const result = await read('z.json', JSON.stringify(json));
    expect(summary(result)).toEqual([
      ['no-fly', 'Depot', 'forbids', 'ground to 120 m AGL'],
      ['airspace', 'XX2', 'permission', '150 ft AGL to unlimited'],
    ]);
    expect(areaM2(result.features[0].rings) / (Math.PI * 100 ** 2)).toBeCloseTo(1, 2);
  });

  it('forbids at every height when the limits are upside down', async () => {
    const zone = ed269(
      { restriction: 'PROHIBITED' },
      { lowerLimit: 500, horizontalProjection: polygon(field) },
    );
    expect(summary(await read('z.json', JSON.stringify(zone)))).toEqual([
      ['no-fly', 'XX2', 'forbids', 'ground to unlimited'],
    ]);
  });

  it('forbids from the ground when a floor is not understood', async () => {
    const zone = ed269(
      { restriction: 'PROHIBITED' },
      { lowerLimit: 'see NOTAM', horizontalProjection: polygon(field) },
    );
    const result = await read('z.json', JSON.stringify([zone]));
    expect(summary(result)).toEqual([['no-fly', 'XX2', 'forbids', 'ground to 120 m AGL']]);
    expect(result.warnings[0].message).toMatch(/floor, which was not understood/);
  });
});

describe('OpenAir', () => {
  it('tells zones by class, type and floor', async () => {
    const heads = [
      'AC R\nAL GND',
      'AC D\nAY CTR\nAL SFC',
      'AC UNC\nAY P\nAL 500',
      'AC R\nAL FL100',
      'AC G\nAL 0',
      'AC XYZ\nAL GND',
    ];
    const text = `* Issue of 20.03.2025\n${heads.map((head, i) => `${head}\nAN Z${i}\nAH FL 195\nSP 0,1,0,0,255\n${square}`).join('\n')}`;
    const result = await read('de.txt', text);
    expect(summary(result)).toEqual([
      ['no-fly', 'Z0', 'forbids', 'ground to FL 195'],
      ['airspace', 'Z1', 'permission', 'ground to FL 195'],
      ['no-fly', 'Z2', 'forbids', '500 ft AMSL to FL 195'],
      ['airspace', 'Z3', 'forbids', 'FL 100 to FL 195'],
      ['airspace', 'Z4', 'notice', 'ground to FL 195'],
      ['no-fly', 'Z5', 'forbids', 'ground to FL 195'],
    ]);
    expect(result.features[0].zone.issued).toBe('2025-03-20');
  });

  const centre = '54:00:00 N 009:00:00 E';
  it.each([
    ['DC 1', 1],
    [`DP ${centre}\nDA 1,0,90`, 1 / 4],
    [`DP ${centre}\nV D=-\nDA 1, 0, 90`, 3 / 4],
    [`DP ${centre}\nDB 54:00:59.9 N 009:00:00 E, 53:59:00.1 N 009:00:00 E`, 1 / 2],
  ])('draws %j', async (outline, share) => {
    const { features } = await read('a.txt', `AC P\nAN A\nAL GND\nAH UNL\nV X=${centre}\n${outline}`);
    expect(areaM2(features[0].rings) / (Math.PI * 1852 ** 2)).toBeCloseTo(share, 2);
  });

  it.each(['DP 54:00:00 009:00:00', 'DC 2', 'AL FL50', 'DQ 1'])('refuses %s by its line', async (line) => {
    await expect(read('a.txt', `AC P\nAL GND\nAH UNL\n${square}${line}`)).rejects.toThrow(/line 7/);
  });

  it.each([
    ['2,500ft AMSL', '2500 ft AMSL'],
    ['2.500 ft AMSL', undefined],
    ['2500MSL', '2500 ft AMSL'],
    ['300 M GND', '300 m AGL'],
    ['1000FT ASFC', '1000 ft AGL'],
    ['FL065', 'FL 65'],
    ['6500 ft STD', 'FL 65'],
    ['200 m WGS84', '200 m WGS84'],
    ['2500ft AMSL / 1000ft AGL', undefined],
  ])('reads the floor %s', (written, text) => {
    const limit = parseLimit(written, 'floor');
    expect(limit && limitText(limit)).toBe(text);
  });
});

it('takes a facility map as caps, of which 0 forbids', async () => {
  const result = await read(
    'uasfm.geojson',
    geoJson(facilityCell(100, field), facilityCell(0, pond), facilityCell(null, pond)),
  );
  expect(summary(result)).toEqual([
    ['airspace', 'Alder Field', 'cap', 'at most 100 ft AGL'],
    ['no-fly', 'Alder Field', 'cap', 'at most 0 ft AGL'],
    ['no-fly', 'Alder Field', 'forbids', 'ground to unlimited'],
  ]);
  expect(result.features[0].zone.issued).toBe('2025-03-20');
});

it.each([
  [{ restrictio: 'PROHIBITED' }, 'no-fly'],
  [
    {
      NAME: 'X',
      CLASS: 'D',
      TYPE_CODE: 'CLASS',
      LOWER_VAL: 0,
      LOWER_CODE: 'SFC',
      UPPER_VAL: 2500,
      UPPER_UOM: 'FT',
    },
    'airspace',
  ],
  [{ Facility: 'Fort', Floor: 'Surface', Ceiling: "400' AGL" }, 'no-fly'],
  [{ icaoClass: 8, type: 3, lowerLimit: { value: 0, unit: 1, referenceDatum: 0 } }, 'no-fly'],
  [
    {
      name: 'Barn',
      floor: 1,
      ceiling: 3,
      type: 'conditional',
      upper: 'loam',
      lower: 'clay',
      restriction: 'none',
    },
    'region',
  ],
])('knows airspace that was passed on through a GIS: %j', async (properties, role) => {
  expect((await read('a.geojson', geoJson([polygon(field), properties]))).features).toMatchObject([{ role }]);
});

it("refuses a facility map's table of centres", async () => {
  const rows = latFirst(field).map((at, i) => [100 * i, 'Feet', ...at]);
  await expect(read('a.csv', ['CEILING,UNIT,LATITUDE,LONGITUDE', ...rows].join('\n'))).rejects.toThrow(
    /airspace by points/,
  );
});

describe("Mission Planner's fences", () => {
  const corners = (command, ring) => ring.map((at) => [command, ring.length, at]);

  it('reads polygons that follow one another, and circles', async () => {
    const text = plannerFence(
      [5000, 0, pond[0]],
      ...corners(5001, field),
      ...corners(5002, pond),
      ...corners(5002, pond),
      [5004, 30, field[0]],
    );
    const { features } = await read('f.waypoints', text);
    expect(features.map(({ role, rings }) => [role, rings[0].length])).toEqual([
      ['fence', 4],
      ['no-fly', 3],
      ['no-fly', 3],
      ['no-fly', 72],
    ]);
  });

  it('refuses a polygon that lacks a corner, and a mission', async () => {
    await expect(read('f.txt', plannerFence(...corners(5002, field).slice(1)))).rejects.toThrow(
      /should have 4 corners, but has 3/,
    );
    await expect(read('f.txt', plannerFence([16, 0, field[0]]))).rejects.toThrow(/list of waypoints/);
  });

  it('knows the old form under any name', async () => {
    const text = latFirst([pond[0], ...closed(field)]).map((at) => at.join('\t'));
    expect((await read('fence.txt', text.join('\n'))).features).toMatchObject([
      { role: 'fence', rings: [field] },
    ]);
  });
});

describe('a role for a whole file', () => {
  const site = file('site.geojson', geoJson([polygon(field)]));

  it('holds for every member of an archive, and for a zone at any height', async () => {
    const high = ed318File(ed318({ type: 'CONDITIONAL' }, polygon(pond), { lower: 900, upper: 1000 }));
    const archive = file(
      'z.kmz',
      zip([file('doc.kml', kml(kmlPolygon('Barn', pond))), file('z.json', high)]),
    );
    const { features } = await importFiles([site, { ...archive, role: 'no-fly' }]);
    expect(features).toMatchObject([
      { role: 'region' },
      { role: 'no-fly', name: 'Barn' },
      { role: 'no-fly', zone: { floor: null } },
    ]);
  });

  it('is never passed over for want of an outline', async () => {
    const mast = file('mast.geojson', geoJson([{ type: 'Point', coordinates: pond[0] }]));
    await expect(importFiles([site, { ...mast, role: 'no-fly' }])).rejects.toThrow(
      /mast.geojson: .*point with no radius/,
    );
  });
});

it.each([
  '<![CDATA[<table><tr><td>Barn</td></tr><tr><td><table><tr bgcolor="#eee"><td>ROLE</td><td>No-Fly</td></tr></table></td></tr></table>]]>',
  '&lt;table&gt;&lt;tr&gt;&lt;th&gt;role&lt;/th&gt;&lt;td&gt;&lt;b&gt;nfz&lt;/b&gt;&lt;/td&gt;&lt;/tr&gt;&lt;/table&gt;',
  '<table><tr><th>id</th><th>role</th></tr><tr><td>1</td><td>no-fly</td></tr></table>',
  '<![CDATA[<b>id</b> = 1<br><b>role</b> = no-fly<br>]]>',
])("takes a role from a placemark's description: %s", async (description) => {
  const text = kml(
    kmlPolygon('Barn', pond).replace('</name>', `</name><description>${description}</description>`),
  );
  expect((await read('a.kml', text)).features).toMatchObject([{ role: 'no-fly', name: 'Barn' }]);
});
