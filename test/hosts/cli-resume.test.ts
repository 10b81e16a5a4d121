import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planGeoJson } from '../../main/formats/export/plan-geojson.ts';
import { readPlanGeoJson } from '../../main/formats/geojson/read-plan-geojson.ts';
import { siteGeoJson } from '../../main/formats/geojson/site-geojson.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { photosOf, trackOf } from '../../shared/photos.ts';
import { expectPromisesKept, plainSettings } from '../planning/resume/support.ts';
import { geotagsOf, jpegOf } from '../support/photos.ts';
import { ringroute } from '../support/serve.ts';
import { tempFolder } from '../support/service.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const { region, home, noFly } = siteBuilder([-58.4, -34.6]);
const site = { features: [region(rectangle(0, 0, 400, 330)), home(-20, -20)] };
const settings = { ...plainSettings, pattern: 'grid', energy: { budgetJ: 2.6e5 } };
const first = planSurvey(site, settings);

function folderWithPlan(plan = first) {
  const folder = tempFolder();
  writeFileSync(join(folder, 'plan.geojson'), planGeoJson(plan));
  return {
    folder,
    run: (line) => ringroute(['plan', ...line.split(' ')], undefined, folder),
    planIn: (out) => readPlanGeoJson(out, readFileSync(join(folder, out, 'plan.geojson'))),
  };
}

test('resumes from a plan alone, and again from the resumed plan', async () => {
  const { run, planIn } = folderWithPlan();
  const { position, alongM } = photosOf(first.flights[1], first.captures)[49];
  const byPhoto = await run('--resume plan.geojson --flown 1 --broke-off 2@photo50 --out second');
  expect([byPhoto.status, byPhoto.stderr]).toEqual([0, '']);
  expect(byPhoto.stdout).toMatch(/^[\d.]+ ha flown; [\d.]+ ha left/);
  const byPosition = await run(
    `--resume plan.geojson --flown 1 --broke-off 2@${position[1]},${position[0]} --out other`,
  );
  expect(byPosition.stdout.split('\n')[0]).toBe(byPhoto.stdout.split('\n')[0]);

  expect((await run('--resume second/plan.geojson --broke-off 1@900m --out third')).status).toBe(0);
  const [second, third] = [await planIn('second'), await planIn('third')];
  expect(third.settings).toEqual(first.settings);
  expect(third.flights.length).toBeLessThan(first.flights.length);
  const before = [[first.flights[0]], [first.flights[1], alongM], [second.flights[0], 900]];
  expectPromisesKept(first, [...before, ...third.flights.map((flight) => [flight])]);
});

test('resumes from the waypoint that the controller was flying to', async () => {
  const plan = planSurvey(site, { ...settings, formats: ['litchi', 'ardupilot'] });
  const { run } = folderWithPlan(plan);
  const tally = async (where) =>
    (await run(`--resume plan.geojson --broke-off 1@${where} --out ${where.slice(0, 3)}`)).stdout.split(
      '\n',
    )[0];
  const reachedM = trackOf(plan.flights[0]).alongM[3];
  expect(await tally('wp5:litchi')).toBe(await tally(`${reachedM}m`));
  const unsure = await run('--resume plan.geojson --broke-off 1@wp5 --out out');
  expect([unsure.status, unsure.stderr]).toEqual([2, expect.stringContaining('numbered differently')]);
});

test('a boundary file does not drop the earlier no-fly zone', async () => {
  const mast = noFly(rectangle(200, 150, 40, 40));
  const { folder, run, planIn } = folderWithPlan(
    planSurvey({ features: [...site.features, mast] }, settings),
  );
  writeFileSync(join(folder, 'site.geojson'), siteGeoJson(site));
  expect((await run('site.geojson --resume plan.geojson --broke-off 1@300m --out out')).status).toBe(0);
  const roles = (await planIn('out')).site.features.map(({ role }) => role);
  expect(roles.filter((role) => role !== 'done')).toEqual(['region', 'home', 'no-fly']);
});

test('plans a flight for what photos missed, and none when they missed nothing', async () => {
  const { folder, run, planIn } = folderWithPlan();
  writeFileSync(join(folder, 'site.geojson'), siteGeoJson(site));
  writeFileSync(join(folder, 'settings.json'), JSON.stringify(settings));
  mkdirSync(join(folder, 'card'));
  const copy = (geotags) =>
    geotags.forEach((tag) => writeFileSync(join(folder, 'card', tag.name), jpegOf(tag)));
  const geotags = geotagsOf(first);
  copy(geotags.slice(0, -30));
  const gap = await run('site.geojson --settings settings.json --photos card --out fill');
  expect(gap.stdout).toMatch(/photos checked; .* missed in \d places?:\n {2}.* at 34\.\d+° S, 58\.\d+° W/);
  expect((await planIn('fill')).flights).toHaveLength(1);

  copy(geotags.slice(-30));
  const whole = await run('--resume plan.geojson --photos card --out none');
  expect([whole.status, existsSync(join(folder, 'none'))]).toEqual([0, false]);
  expect(whole.stdout).toContain('nothing was missed');
});

test.each([
  ['--resume plan.geojson', /needs --flown/],
  ['--resume plan.geojson --flown 1-9', /There is no flight \d/],
  ['--resume plan.geojson --flown 1 --broke-off 1@50m', /Flight 1 is named twice/],
  ['--resume plan.geojson --broke-off 1@-58.4,-34.6', /comes no nearer than.*Latitude goes first/],
  ['--resume plan.geojson --broke-off 1@wp9', /not planned for a controller.*1@wp9:litchi/],
  ['--resume plan.geojson --broke-off 1@wp900:litchi', /ends at number \d+, so has no waypoint 900/],
  ['--resume plan.geojson --flown 1 --out .', /is an input, and an output would replace it/],
])('refuses %s', async (line, message) => {
  const { status, stderr } = await folderWithPlan().run(`--out out ${line}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('a file that is no plan is refused by name', async () => {
  await expect(readPlanGeoJson('site.geojson', Buffer.from(siteGeoJson(site)))).rejects.toThrow(
    /^site.geojson is not a plan/,
  );
});
