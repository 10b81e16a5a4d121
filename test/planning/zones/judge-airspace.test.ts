import { describe, expect, it } from 'vitest';
import { parseLimit } from '../../../main/formats/import/airspace/limit.ts';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { judgeAirspace } from '../../../main/planning/zones/judge-airspace.ts';
import { withZonesSettled } from '../../../main/planning/zones/settled-zones.ts';
import { resolveSettings } from '../../../shared/settings.ts';
import { isZone } from '../../../shared/site.ts';
import { standingOf } from '../../../shared/zone.ts';
import { refusalOf } from '../../support/refusal.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

const { region, noFly, home, frame, at } = siteBuilder();
const plot = region(rectangle(0, 0, 300, 200));
const start = home(-20, 0);
const middle = rectangle(100, 50, 80, 80);

function zone(floor, ceiling, more = {}, ring = middle) {
  const limits = { floor: parseLimit(floor, 'floor'), ceiling: parseLimit(ceiling, 'ceiling') };
  return { ...noFly(ring), zone: { rule: 'forbids', kind: 'Prohibited', ...limits, ...more } };
}

/** 100 m above the sea, with a hollow of `depthM` under the zone. */
function terrainWith(depthM) {
  const elevationM = (position) =>
    Math.hypot(frame.toMetres(position).x - 140, frame.toMetres(position).y - 90) < 30 ? 100 - depthM : 100;
  return { elevationM, cellM: 10, name: 'ground', warnings: [] };
}

const judge = (features, settings = {}, terrain = null) =>
  judgeAirspace({ features }, resolveSettings({ heightM: 60, ...settings }), terrain);
const standings = ({ site }) => site.features.filter(isZone).map(standingOf);

/** Out to a point and back, at one height. */
function flightTo(point, heightM = 60) {
  const waypoints = [start.position, at(point), start.position].map((position) => ({ position, heightM }));
  return [{ number: 1, home: start.position, waypoints }];
}

describe('a forbidding zone', () => {
  const fleet = { aircraft: [{}, {}] };
  it.each([
    ['from the ground', 'no-fly', zone('GND', '120 m AGL'), {}],
    ['above the flight', 'listed', zone('90 m AGL', 'UNL'), {}],
    ['whose floor is in feet', 'no-fly', zone('190 ft AGL', 'UNL'), {}],
    ['just above the flight', 'no-fly', zone('63 m AGL', 'UNL'), {}],
    ['at the return height', 'no-fly', zone('90 m AGL', 'UNL'), { returnHeightM: 100 }],
    ["at a fleet's transit heights", 'no-fly', zone('80 m AGL', 'UNL'), { fleet }],
    ['under the flight', 'listed', zone('GND', '30 m AGL'), {}],
    ['above the sea, over unknown ground', 'no-fly', zone('2500 ft AMSL', 'UNL'), {}],
    ['above the sea, over a low home', 'listed', zone('2500 ft AMSL', 'UNL'), { homeElevationM: 20 }],
    ['above the sea, over a high home', 'no-fly', zone('2500 ft AMSL', 'UNL'), { homeElevationM: 720 }],
    ['that ends above the sea, over unknown ground', 'no-fly', zone('GND', '20 m AMSL'), {}],
    [
      'at a flight level that low pressure brings down',
      'no-fly',
      zone('FL 20', 'UNL'),
      { homeElevationM: 20 },
    ],
    ['above any hill of that part of the world', 'listed', zone('FL 100', 'UNL'), {}],
    ['with an exemption', 'cleared', zone('GND', 'UNL', { cleared: true }), {}],
  ])('%s is %s', (_what, standing, feature, settings) => {
    expect(standings(judge([plot, start, feature], settings))).toEqual([standing]);
  });

  it("is held against a region's own height", () => {
    expect(standings(judge([{ ...plot, heightM: 100 }, start, zone('90 m AGL', 'UNL')]))).toEqual(['no-fly']);
  });

  it('is held against the ground under it, which a return crosses level', () => {
    const site = [plot, start, zone('90 m AGL', 'UNL')];
    for (const settings of [{}, { terrain: { follow: true } }]) {
      expect(standings(judge(site, settings, terrainWith(0)))).toEqual(['listed']);
      expect(standings(judge(site, settings, terrainWith(40)))).toEqual(['no-fly']);
    }
    expect(standings(judge([plot, start, zone('GND', '30 m AGL')], {}, terrainWith(-28)))).toEqual([
      'no-fly',
    ]);
  });

  it('is not flown over from a home within it, and the refusal says what is in doubt', () => {
    const over = rectangle(-500, -500, 2000, 2000);
    expect(refusalOf(() => judge([plot, start, zone('GND', '30 m AGL', {}, over)]))).toMatchObject({
      code: 'home-in-no-fly',
    });
    expect(refusalOf(() => judge([plot, zone('2500 ft AMSL', 'UNL', {}, over)])).message).toMatch(
      /2500 ft AMSL.*give home’s elevation/,
    );
  });

  it('breaks the plan if a flight gets into it after all', () => {
    const { check } = judge([plot, start, zone('90 m AGL', 'UNL')]);
    expect(check(flightTo([140, 90]))).toMatchObject({ broken: [], warnings: [{ code: 'zone-passed' }] });
    expect(check(flightTo([140, 90], 95)).broken).toMatchObject([{ code: 'in-no-fly' }]);
    expect(check(flightTo([9000, 0])).broken).toMatchObject([{ code: 'airspace-unknown' }]);
  });
});

it.each([
  [zone('GND', 'UNL', { rule: 'permission' }), ['zone-needs-permission']],
  [zone('GND', 'UNL', { rule: 'permission', cleared: true }), []],
  [zone('GND', 'UNL', { rule: 'permission' }, rectangle(100, 150, 20, 20)), []],
  [zone('1500 ft AGL', 'UNL', { rule: 'permission' }), []],
  [zone('GND', '100 ft AGL', { rule: 'cap' }), ['zone-over-cap']],
  [zone('GND', '400 ft AGL', { rule: 'cap' }), ['zone-needs-permission']],
  [zone('GND', 'UNL', { rule: 'notice' }), []],
  [zone('GND', 'UNL', { cleared: true }), ['zone-exempted']],
])('lets a flight through $zone.rule, with its warning', (feature, codes) => {
  const judged = judge([plot, start, feature]);
  expect(judged.site.features[2].role).toBe('airspace');
  const { broken, warnings } = judged.check(flightTo([140, 90]));
  expect([broken, warnings.map(({ code }) => code)]).toEqual([[], codes]);
});

it('takes of a whole country only what is near or on the way round, and cuts a vast zone down', () => {
  const country = Array.from({ length: 2000 }, (_, i) =>
    zone('GND', 'UNL', {}, rectangle(2000 + (i % 50) * 900, 2000 + Math.floor(i / 50) * 900, 100, 100)),
  );
  const [wall, behind] = [rectangle(140, -1000, 20, 2000), rectangle(100, 1010, 100, 100)].map((ring) =>
    zone('GND', 'UNL', {}, ring),
  );
  const vast = {
    ...zone('FL 200', 'UNL'),
    rings: [
      [
        [0, 50],
        [20, 50],
        [20, 60],
        [0, 60],
      ],
    ],
  };
  const taken = judge([plot, start, ...country, wall, behind, vast]).site.features.filter(isZone);
  expect(taken.map(({ id }) => id)).toEqual([wall.id, behind.id, vast.id]);
  expect(taken[2].rings[0].every(([lon]) => Math.abs(lon - 9.5) < 0.1)).toBe(true);
});

it('is not judged anew, without the terrain, for counting done ground', () => {
  const [low, high] = [
    zone('GND', 'UNL'),
    zone('2500 ft AMSL', 'UNL', {}, rectangle(-500, -500, 2000, 2000)),
  ];
  const given = { features: [plot, start, low, high] };
  for (const site of [given, judge(given.features, {}, terrainWith(0)).site]) {
    expect(judge(withZonesSettled(site).features).site.features.map(({ id }) => id)).toEqual([
      plot.id,
      start.id,
      low.id,
    ]);
  }
});

it('finds a zone across the antimeridian', () => {
  const fiji = siteBuilder([179.9995, -16.8]);
  const feature = { ...zone('GND', 'UNL'), rings: fiji.noFly(middle).rings };
  expect(standings(judge([fiji.region(rectangle(0, 0, 300, 200)), feature]))).toEqual(['no-fly']);
});

it('plans round a barring zone that crosses itself, and under a high one', () => {
  const knot = zone('GND', 'UNL', {}, [middle[0], middle[2], middle[1], middle[3]]);
  const plan = planSurvey(
    { features: [plot, start, knot, zone('500 m AGL', 'UNL', {}, rectangle(-99, -99, 900, 900))] },
    { effort: 'draft' },
  );
  expect(plan.check.broken).toEqual([]);
  expect(standings(plan)).toEqual(['no-fly', 'no-fly', 'listed']);
  expect(plan.warnings.map(({ code }) => code)).toContain('zone-takes-ground');
  expect(plan.check.targetAreaM2).toBeLessThan(60_000 - 3200);
});
