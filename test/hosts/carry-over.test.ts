import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planGeoJson } from '../../main/formats/export/plan-geojson.ts';
import { carriedOver } from '../../main/hosts/cli/carry-over.ts';
import { readEarlierPlan } from '../../main/hosts/cli/earlier-plan.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { parseSettings, resolveSettings } from '../../shared/settings.ts';
import { tempFolder } from '../support/service.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const { region, noFly, fence, done, home } = siteBuilder();
const square = rectangle(0, 0, 100, 100);
const [field, mast, wall, flown, gate] = [
  region(square),
  noFly(rectangle(40, 40, 9, 9)),
  fence(rectangle(-99, -99, 300, 300)),
  done(rectangle(0, 0, 20, 20)),
  home(-9, -9),
];
const limits = { noFlyMarginM: 25, ceilingM: 90, maxRangeM: 400, returnHeightM: 85, lostLinkAction: 'hover' };
const earlier = {
  site: { features: [field, mast, wall, flown, gate] },
  settings: resolveSettings({
    ...limits,
    heightM: 45,
    homeElevationM: 310,
    terrain: { follow: true, minClearanceM: 30 },
  }),
  overTerrain: false,
};

function written(text) {
  const path = join(tempFolder(), 'file.json');
  writeFileSync(path, text);
  return path;
}
const carried = (features, stated, from = earlier) =>
  carriedOver(
    from,
    { features, settings: parseSettings(stated ?? {}) },
    { settings: stated && written(JSON.stringify(stated)) },
  );
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test('a file of regions leaves the zones, fence, home and done ground as they were', async () => {
  const wider = region(rectangle(0, 0, 150, 100));
  expect(await carried([wider])).toEqual({
    features: [wider, gate, wall, mast, flown],
    settings: earlier.settings,
    warnings: [],
  });
});

test('zones add up, each once and with an id of its own, and need no regions beside them', async () => {
  const crane = { ...noFly(rectangle(70, 70, 9, 9)), id: mast.id, name: mast.name };
  const { features } = await carried([crane]);
  expect(features.map(({ rings }) => rings)).toEqual(
    expect.arrayContaining([field.rings, mast.rings, crane.rings]),
  );
  expect(new Set(features.map(({ id }) => id)).size).toBe(6);
  const again = { ...mast, rings: [[...mast.rings[0]].reverse()] };
  expect((await carried([again])).features).toHaveLength(5);
  expect(
    (await carried([{ ...again, enabled: false }])).features.filter(({ enabled }) => enabled),
  ).toHaveLength(5);
});

test('another fence replaces the earlier one, and says so', async () => {
  const result = await carried([fence(rectangle(-50, -50, 200, 200))]);
  expect([result.features.includes(wall), codes(result)]).toEqual([false, ['fence-replaced']]);
  expect(codes(await carried([wall]))).toEqual([]);
});

test("another home does not take the earlier one's elevation", async () => {
  expect((await carried([home(-9, -9)])).settings.homeElevationM).toBe(310);
  expect((await carried([home(-50, 0)])).settings.homeElevationM).toBeNull();
  expect((await carried([home(-50, 0)], { homeElevationM: 12 })).settings.homeElevationM).toBe(12);
});

test('a settings file changes a limit only by naming it, and what else it resets is told', async () => {
  const { settings, warnings } = await carried([], { ceilingM: 120, terrain: { toleranceM: 3 } });
  expect(settings).toMatchObject({
    ...limits,
    ceilingM: 120,
    terrain: { follow: true, minClearanceM: 30, toleranceM: 3 },
  });
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('does not give heightM, homeElevationM, so'),
  ]);
});

test.each([true, false])('terrain is missed, and a suggested home stays one (exact: %s)', async (exact) => {
  const terrain = { name: 'slope', warnings: [], cellM: 30, elevationM: ([lon]) => 100 * lon };
  const { ringrouteExact, ...drawn } = JSON.parse(
    planGeoJson(planSurvey({ features: [field] }, { effort: 'draft' }, { terrain })),
  );
  const plan = await readEarlierPlan(written(JSON.stringify(exact ? { ...drawn, ringrouteExact } : drawn)));
  const result = await carried([], undefined, plan);
  expect([plan.exact, codes(result)]).toEqual([exact, ['terrain-not-given']]);
  expect(result.features.map(({ role }) => role)).toEqual(['region']);
});
