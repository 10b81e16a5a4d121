import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { siteGeoJson } from '../../main/formats/geojson/site-geojson.ts';
import { ringroute } from '../support/serve.ts';
import { tempFolder } from '../support/service.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const { region, noFly, home, at } = siteBuilder([-58.4, -34.6]);
const field = [region(rectangle(0, 0, 400, 300)), home(-20, -20)];
const threeFlights = JSON.stringify({ effort: 'draft', energy: { budgetJ: 300_000 } });

/** A folder with `site.geojson` and the given files, and `ringroute plan` from there into `out`. */
function folderWith(features, files = {}) {
  const folder = tempFolder();
  const path = (...names) => join(folder, ...names);
  for (const [name, content] of Object.entries({ 'site.geojson': siteGeoJson({ features }), ...files })) {
    writeFileSync(path(name), content);
  }
  const run = (...args) => ringroute(args, undefined, folder);
  return {
    path,
    run,
    plan: (...args) => run('plan', 'site.geojson', '--out', 'out', ...args),
    written: () =>
      readdirSync(path('out'))
        .filter((name) => !name.startsWith('.'))
        .sort(),
    flights: () =>
      JSON.parse(readFileSync(path('out', 'plan.geojson'), 'utf8')).features.filter(
        ({ properties }) => properties.role === 'flight',
      ),
  };
}

describe('plan', () => {
  it('lets the flags override the files, and takes a home south and west of zero', async () => {
    const settings = {
      pattern: 'rings',
      heightM: 80,
      formats: ['gpx'],
      effort: 'thorough',
      homeElevationM: 20,
    };
    const { plan, written, flights } = folderWith(field, { 'settings.json': JSON.stringify(settings) });
    const [lon, lat] = at([450, 100]);
    const { status, stdout, stderr } = await plan(
      ...['--settings', 'settings.json', '--pattern', 'grid', '--effort', 'draft'],
      ...['--home', `${lat},${lon}`, '--format', 'kml,ardupilot'],
    );
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^warning: The flights are planned for the Mavic 3E.*\n$/),
    ]);
    expect(stdout).toMatch(/^1 flight over 12 ha at 80 m above home, pattern grid; 100 % imaged\n/);
    expect(stdout).toMatch(/ m out\nCoverage proven\n {2}ok +100 % of 12 ha.*\n {2}- +No terrain is loaded/s);
    expect(written()).toEqual(['plan.geojson', 'site-ardupilot-01.waypoints', 'site.kml']);
    const { coordinates } = flights()[0].geometry;
    for (const end of [coordinates[0], coordinates.at(-1)]) {
      expect(end.slice(0, 2)).toEqual([expect.closeTo(lon, 6), expect.closeTo(lat, 6)]);
    }
  });

  it("sums up with the regions' own heights, and claims no coverage for a camera that lags", async () => {
    const regions = [
      { ...region(rectangle(0, 0, 80, 80)), heightM: 40 },
      { ...region(rectangle(100, 0, 80, 80)), heightM: 90 },
    ];
    const { plan } = folderWith(regions, {
      's.json': '{"camera": "Mini 4 Pro 48 MP", "speedMps": 12, "effort": "draft"}',
    });
    const { status, stdout } = await plan('--settings', 's.json');
    expect(stdout).toMatch(/at 40 m to 90 m above home/);
    expect(stdout).not.toContain('100 % imaged');
    expect(status).toBe(3);
  });

  it.each([
    ['a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('reads settings saved with %s, and warns of a home it placed', async (_how, encode) => {
    const { plan } = folderWith([field[0]], { 's.json': encode('{\r\n"heightM": 45, "effort": "draft"}') });
    const { status, stdout, stderr } = await plan('--settings', 's.json');
    expect(status).toBe(0);
    expect(stdout).toMatch('at 45 m');
    expect(stderr).toMatch(/^warning: .*home/i);
  });

  const bowTie = region([
    [0, 0],
    [100, 100],
    [100, 0],
    [0, 100],
  ]);
  it.each([
    ['an unknown setting', field, ['--settings', 'typo.json'], /typo\.json: .*hieghtM is unknown/],
    ['broken settings', field, ['--settings', 'comma.json'], /comma\.json: .*not valid JSON on line 3/],
    ['an unknown camera', field, ['--settings', 'camera.json'], /camera\.json: .*Brownie/],
    ['missing settings', field, ['--settings', 'none.json'], /no file or folder at none\.json/],
    ['a missing site', field, ['none.kml'], /none\.kml: there is no such file/],
    ['missing terrain', field, ['--terrain', 'none.tif'], /none\.tif/],
    ['an unknown format', field, ['--format', 'kml,pdf'], /no format "pdf"/],
    ['a home off the Earth', field, ['--home', '95,200'], /--home/],
    ['a self-crossing outline', [bowTie], [], /site\.geojson: .*crosses itself/],
    [
      'a home in a no-fly zone',
      [...field, noFly(rectangle(-40, -40, 30, 30))],
      [],
      /site\.geojson: .*inside/,
    ],
  ])('exits 2 with one message and no output for %s', async (_what, features, flags, message) => {
    const { plan, path } = folderWith(features, {
      'typo.json': '{"hieghtM": 50}',
      'comma.json': '{\n"heightM": 50,\n}',
      'camera.json': '{"camera": "Brownie"}',
    });
    const { status, stdout, stderr } = await plan(...flags);
    expect(stderr).toMatch(message);
    expect(stderr).toMatch(/^error: .*\n$/);
    expect([status, stdout, existsSync(path('out'))]).toEqual([2, '', false]);
  });

  it('exits 3 for ground that cannot be reached, says which, and that the files there are old', async () => {
    const { plan, path, written } = folderWith(field, { 'draft.json': '{"effort": "draft"}' });
    await plan('--settings', 'draft.json', '--format', 'ardupilot');
    const moat = noFly(rectangle(80, 30, 240, 240), rectangle(140, 90, 120, 120));
    writeFileSync(path('site.geojson'), siteGeoJson({ features: [...field, moat] }));

    const { status, stderr } = await plan('--settings', 'draft.json', '--format', 'ardupilot,kml');
    expect(status).toBe(3);
    expect(stderr).toMatch(/error: .*34\.59\d+° S, 58\.39\d+° W/);
    expect(stderr).toMatch(/no-fly/);
    expect(stderr).toMatch(/Nothing was written: the files in out are from an earlier run\.\n$/);
    expect(written()).toEqual(['plan.geojson', 'site-ardupilot-01.waypoints']);
  });

  it('clears its own earlier files, sets aside one that was edited, and touches nothing else', async () => {
    const { plan, path, written, flights } = folderWith(field, { 'small.json': threeFlights });
    await plan('--settings', 'small.json', '--format', 'ardupilot,gpx');
    expect(flights().length).toBeGreaterThan(2);
    writeFileSync(path('out', 'site-ardupilot-02.waypoints'), 'edited by hand');
    writeFileSync(path('out', 'notes.txt'), 'mine');

    const { status, stderr } = await plan('--effort', 'draft', '--format', 'ardupilot');
    expect(status).toBe(0);
    expect(stderr).toMatch(/^warning: .*02\.waypoints was edited/m);
    expect(written()).toEqual([
      'notes.txt',
      'plan.geojson',
      'site-ardupilot-01.waypoints',
      'site-ardupilot-02.waypoints.old',
    ]);
    expect(readFileSync(path('out', 'site-ardupilot-02.waypoints.old'), 'utf8')).toBe('edited by hand');
  });

  it('never writes over its input', async () => {
    const { run, path } = folderWith(field);
    mkdirSync(path('out'));
    const text = siteGeoJson({ features: field });
    writeFileSync(path('out', 'plan.geojson'), text);
    const { status, stderr } = await run('plan', 'out/plan.geojson', '--out', 'out', '--effort', 'draft');
    expect([status, stderr]).toEqual([2, expect.stringMatching(/is an input/)]);
    expect(readFileSync(path('out', 'plan.geojson'), 'utf8')).toBe(text);
  });
});

describe('inspect', () => {
  it('prints the site, and takes from a flag what the file leaves open', async () => {
    const { run } = folderWith(field, { 'corners.csv': '10,50\n10.01,50\n10.01,50.01\n' });
    const unclear = await run('inspect', 'corners.csv');
    expect([unclear.status, unclear.stderr]).toEqual([
      2,
      expect.stringMatching(/corners\.csv.*--axis-order/),
    ]);

    const { status, stdout } = await run('inspect', 'corners.csv', '--axis-order', 'lon-lat');
    expect(status).toBe(0);
    expect(JSON.parse(stdout).features[0].geometry.coordinates[0]).toContainEqual([10.01, 50]);
  });
});
