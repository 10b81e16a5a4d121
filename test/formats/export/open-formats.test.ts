import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test, vi } from 'vitest';
import { planGeoJson } from '../../../main/formats/export/plan-geojson.ts';
import { importFiles } from '../../../main/formats/import/import-files.ts';
import { shapeContains } from '../../../main/geometry/point.ts';
import { planIdOf } from '../../../shared/plan-id.ts';
import { gdal, hasGdal } from '../../support/gdal.ts';
import { tempFolder } from '../../support/service.ts';
import { rectangle } from '../../support/sites.ts';
import { builder, exported, hostileName, planThrough, twoLines } from './support/plans.ts';
import { findAll, parseXml, textOf, valueOf } from './support/readers.ts';

function hostilePlan(homeElevationM = 400) {
  const features = [
    builder.region(rectangle(20, 20, 200, 40), rectangle(100, 35, 10, 10)),
    builder.noFly(rectangle(50, 80, 40, 30)),
    builder.corridor(
      [
        [0, 150],
        [200, 150],
      ],
      20,
    ),
  ];
  const plan = planThrough(twoLines, {
    features,
    flight: { homeElevationM },
    settings: { fleet: { aircraft: [{ name: hostileName }] } },
  });
  for (const feature of plan.site.features) feature.name = hostileName;
  return plan;
}
const textIn = (plan, format, name = hostileName) => textOf(exported(plan, format, name).files[0].bytes);

describe('plan.geojson', () => {
  const flightOf = (plan) =>
    JSON.parse(planGeoJson(plan)).features.find((f) => f.properties.role === 'flight');

  test('runs from the ground at home to the ground at home, to a tenth of a millimetre', () => {
    const { geometry, properties } = flightOf(planThrough());
    expect(properties).toMatchObject({
      flight: 1,
      cameraOn: [false, false, true, false, true, false, false],
    });
    expect(properties.energyJ).toBeCloseTo(100 * properties.lengthM, 0);
    expect(geometry.coordinates.map(([, , z]) => z)).toEqual([0, 60, 60, 60, 60, 60, 60, 0]);
    const { x, y } = builder.frame.toMetres(geometry.coordinates[3]);
    expect(Math.hypot(x - 220, y - 30)).toBeLessThan(1e-4);
  });

  test('has a vertex only where direction, slope or camera state changes', () => {
    const plan = planThrough([
      [0, 0],
      [10, 0],
      [20, 0, 0],
      [30, 0, 0],
      [30, 0, 0],
      [40, 0, 0],
      [50, 0, 0],
      [60, 0, 0],
      [0, 0],
    ]);
    plan.flights[0].waypoints[6].heightM = 65;
    plan.flights[0].waypoints[7].heightM = 70;
    const { geometry, properties } = flightOf(plan);
    expect(geometry.coordinates.map((at) => Math.round(builder.frame.toMetres(at).x))).toEqual([
      0, 0, 20, 40, 60, 0, 0,
    ]);
    expect(properties.cameraOn).toEqual([false, false, true, true, true, false]);
  });

  test('gives every feature a role', () => {
    const plan = hostilePlan();
    plan.check.gaps = [[rectangle(0, 0, 5, 5).map(builder.at)]];
    const roles = JSON.parse(planGeoJson(plan)).features.map(({ properties }) => properties.role);
    expect(roles.sort()).toEqual(['corridor', 'flight', 'gap', 'home', 'no-fly', 'region']);
  });
});

test.each(['kml', 'plan.geojson'])('the site in our %s imports again with its roles', async (format) => {
  const plan = hostilePlan();
  const text = format === 'kml' ? textIn(plan, 'kml') : planGeoJson(plan);
  const { features } = await importFiles([{ name: `a.${format}`, bytes: new TextEncoder().encode(text) }]);
  expect(features.map(({ role }) => role).sort()).toEqual(['corridor', 'home', 'no-fly', 'region']);
});

test('a long edge in KML has the points that keep it on its parallel', () => {
  const rings = [
    [
      [9, 54.21],
      [10, 54.21],
      [10, 54.5],
      [9, 54.5],
    ],
  ];
  const plan = planThrough(twoLines, { features: [{ ...builder.noFly(rectangle(0, 0, 1, 1)), rings }] });
  const [ring] = findAll(parseXml(textIn(plan, 'kml')), 'LinearRing');
  const lons = valueOf(ring, 'coordinates')
    .split(' ')
    .filter((pair) => pair.endsWith(',54.21000000'))
    .map(parseFloat)
    .slice(0, -1);
  expect([lons[0], lons.at(-1)]).toEqual([9, 10]);
  // A shortest line this long leaves the parallel by 5 cm.
  expect(Math.max(...lons.slice(1).map((lon, i) => lon - lons[i]))).toBeLessThan(0.02);
});

describe('heights', () => {
  const flightLine = (plan) => findAll(parseXml(textIn(plan, 'kml')), 'LineString').at(-1);
  const csvRow = (plan) => Papa.parse(textIn(plan, 'csv'), { header: true }).data[1];

  test('are above sea level in KML and GPX when home’s elevation is known', () => {
    const plan = hostilePlan();
    expect(valueOf(flightLine(plan), 'altitudeMode')).toBe('absolute');
    const heights = valueOf(flightLine(plan), 'coordinates')
      .split(' ')
      .map((tuple) => Number(tuple.split(',')[2]));
    expect(heights).toEqual([400, 460, 460, 460, 460, 460, 460, 400]);
    expect(findAll(parseXml(textIn(plan, 'gpx')), 'ele').map(({ text }) => text)).toEqual(
      Array(6).fill('460'),
    );
    expect(csvRow(plan)).toMatchObject({
      height_above_home_m: '60',
      altitude_above_sea_m: '460',
      camera_on: '1',
      photo_spacing_m: '10',
    });
  });

  test('are left out, with a warning, when it is not', () => {
    const plan = hostilePlan(null);
    expect(valueOf(flightLine(plan), 'altitudeMode')).toBe('clampToGround');
    expect(valueOf(flightLine(plan), 'coordinates').split(' ')[0]).toBe('9.50000000,54.20000000');
    expect(findAll(parseXml(textIn(plan, 'gpx')), 'ele')).toEqual([]);
    expect(csvRow(plan)).toMatchObject({ height_above_home_m: '60', altitude_above_sea_m: '' });
    for (const format of ['kml', 'gpx', 'csv']) {
      expect(exported(plan, format).warnings).toMatchObject([{ code: 'home-elevation-unknown' }]);
    }
  });
});

describe('names stay text', () => {
  test.each(['kml', 'gpx'])('in %s, less the characters that XML cannot hold', (format) => {
    const root = parseXml(textIn(hostilePlan(), format, `${hostileName}\u0000\ud800!`));
    expect(findAll(root, 'name').map(({ text }) => text)).toEqual(
      expect.arrayContaining([hostileName, `${hostileName}  !`]),
    );
    expect(findAll(root, 'script')).toEqual([]);
  });

  test('in CSV, where a spreadsheet would run a formula', () => {
    const { data } = Papa.parse(textIn(hostilePlan(), 'csv').trim(), { header: true });
    expect(data.map(({ aircraft }) => aircraft)).toEqual(Array(6).fill(`'${hostileName}`));
  });

  test('in the report, which loads nothing and runs nothing', () => {
    const plan = hostilePlan();
    plan.settings.camera = { ...plan.settings.camera, name: hostileName };
    plan.settings.aircraft = { ...plan.settings.aircraft, name: '"><img src=x onerror=alert(1)>' };
    plan.warnings = [{ code: 'any', message: hostileName }];
    plan.check.broken = [{ code: 'any', message: hostileName }];
    const html = textIn(plan, 'report');
    const tags = html.match(/<[^>]*>/g);
    expect(tags.filter((tag) => /^<(script|img|b|link)\b|\s(on\w+|src|href)=/.test(tag))).toEqual([]);
    expect(html).toContain(
      '<h1>=1+1 &lt;b&gt;&quot;北田&quot;&lt;/b&gt; &amp; &#39;x&#39;/..\\]]&gt;&lt;script&gt;',
    );
    expect(html).toContain(`default-src 'none'`);
  });
});

describe('the report', () => {
  test('has the map, figures, warnings, flights, batteries, settings, checklist and loading steps', () => {
    const flight = { batteryJ: 200_000, budgetJ: 150_000, energyJ: 72_000, photos: 42 };
    const plan = planThrough(twoLines, {
      flight,
      settings: { formats: ['litchi'] },
      warnings: [{ code: 'a', message: 'Mind the mast.' }],
    });
    const html = textIn(plan, 'report', 'North');
    const titles = [...html.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, title]) => title);
    expect(titles).toEqual([
      'Warnings',
      'Flights',
      'Batteries',
      'Settings',
      'Checklist',
      'Loading into Litchi',
    ]);
    for (const text of [
      '<svg',
      'Mind the mast.',
      '<td>20 Wh</td><td>36 %</td>',
      '<td>64 %</td>',
      '42 photos',
      '60 m above home',
    ]) {
      expect(html).toContain(text);
    }
  });

  test('gives the day and the plan’s id', () => {
    const plan = planThrough(twoLines, { revision: 2 });
    vi.setSystemTime(new Date(2026, 2, 9, 12));
    const html = textIn(plan, 'report');
    vi.useRealTimers();
    expect(html).toContain(`Plan ${planIdOf(plan)}, revision 2</strong><br>9 March 2026`);
  });

  test.each([
    ['kept', 'Coverage proven</strong>'],
    ['broken', 'Promise broken. Not for flight.'],
    ['unknown', 'Not proven. Not for flight.'],
  ])('shows a verdict that is %s, with its lines', (state, title) => {
    const plan = planThrough();
    plan.check.promises.push({ code: 'clearance', state, message: 'About the ground' });
    if (state !== 'kept') plan.check.broken = [{ code: 'any', message: 'The reason.' }];
    expect(textIn(plan, 'report')).toMatch(
      new RegExp(`class="verdict ${state}"><strong>${title}.*About the ground`),
    );
  });

  test('puts each field’s name inside that field, and off its zone', () => {
    const horseshoe = [
      [0, 220],
      [300, 220],
      [300, 400],
      [220, 400],
      [220, 260],
      [80, 260],
      [80, 400],
      [0, 400],
    ];
    const features = [
      { ...builder.region(rectangle(0, 0, 300, 100)), name: 'South' },
      { ...builder.region(rectangle(0, 100, 300, 100)), name: 'Middle' },
      { ...builder.region(horseshoe), name: 'North' },
      { ...builder.noFly(rectangle(120, 120, 60, 60)), name: 'Barn' },
    ];
    const html = textIn(planThrough(twoLines, { features }), 'report');
    const pointsIn = (text) => [...text.matchAll(/([\d.]+) ([\d.]+)/g)].map(([, x, y]) => ({ x: +x, y: +y }));
    const outlines = [...html.matchAll(/<path class="(?:region|no-fly)" d="(.*?)"/g)].map(([, d]) =>
      pointsIn(d),
    );
    const holders = features.map(({ name }) => {
      const [at] = pointsIn(html.match(new RegExp(`translate\\(([^)]*)\\)"[^>]*>${name}<`))[1]);
      return outlines.flatMap((ring, i) => (shapeContains([ring], at) ? [features[i].name] : [])).join();
    });
    expect(holders).toEqual(['South', 'Middle', 'North', 'Middle,Barn']);
  });

  test('lists published airspace, the gravest first and like cells once', () => {
    const zone = { rule: 'permission', kind: 'Class D', floor: null, ceiling: null, issued: '2026-01-22' };
    const cell = (x) => ({
      ...builder.noFly(rectangle(x, 0, 50, 50)),
      role: 'airspace',
      name: 'Tower',
      zone,
    });
    const prison = {
      ...builder.noFly(rectangle(0, 90, 50, 50)),
      name: 'Prison',
      zone: { ...zone, rule: 'forbids' },
    };
    const html = textIn(planThrough(twoLines, { features: [cell(0), cell(50), prison] }), 'report');
    const rows = html.match(/<tr><td>(Tower|Prison).*?<\/tr>/g).map((row) => row.replace(/(<[^>]*>)+/g, '|'));
    expect(rows).toEqual([
      '|Prison|Class D|ground to unlimited|Always|No-fly zone|',
      '|Tower|Class D|ground to unlimited|Always|Needs permission|',
    ]);
    expect(html).toContain('issued on 2026-01-22');
  });

  test.each(['report', 'kml', 'gpx'])('and %s say so when the plan breaks a promise', (format) => {
    const plan = planThrough();
    plan.check.broken = [{ code: 'gap', message: 'Some ground is not imaged.' }];
    expect(textIn(plan, format)).toMatch(/Not for flight.*Some ground is not imaged/);
  });
});

describe.skipIf(!hasGdal)('GDAL’s ogrinfo', () => {
  function ogrinfo(name, text) {
    const path = join(tempFolder(), name);
    writeFileSync(path, text);
    return gdal('ogrinfo', '-ro', '-al', path);
  }

  test('opens the KML with its names, holes and heights', () => {
    const listing = ogrinfo('plan.kml', textIn(hostilePlan(), 'kml'));
    expect(listing).toContain(`(String) = ${hostileName}`);
    expect(listing).toMatch(/POLYGON (Z )?\(\([^)]+\),\([^)]+\)\)/);
    expect(listing).toContain('LINESTRING Z (9.5 54.2 400,9.5 54.2 460,');
  });

  test('opens the GPX with its route and elevations', () => {
    const listing = ogrinfo('plan.gpx', textIn(hostilePlan(), 'gpx'));
    expect(listing).toContain(`name (String) = ${hostileName}`);
    expect(listing).toContain('LINESTRING (9.5 54.2,');
    expect(listing.match(/ele \(Real\) = 460/g)).toHaveLength(6);
  });

  test('opens plan.geojson', () => {
    expect(ogrinfo('plan.geojson', planGeoJson(hostilePlan()))).toContain(
      'LINESTRING Z (9.5 54.2 0,9.5 54.2 60,',
    );
  });
});
