import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { hasSharedData, sharedPath } from '../../support/shared-data.ts';

const sitePath = hasSharedData
  ? sharedPath('sites/schleswig-field-blocks.geojson')
  : fileURLToPath(new URL('../../../assets/examples/alder-farm.geojson', import.meta.url));

/**
 * The product's main job, from a first start to controller files, in any host. `host` has `page`, `call`,
 * `chooseFile(click, path)`, `restart()` and `exported(click)`, which gives the files' text by name.
 */
export async function mainJourney(host) {
  const button = (name) => host.page.getByRole('button', { name, exact: true });
  const tab = (name) => host.page.getByRole('tab', { name }).click();
  const dialog = () => host.page.getByRole('dialog');
  const planIsProven = () =>
    expect(host.page.getByRole('group', { name: 'Plan status' })).toHaveText('Coverage proven', {
      timeout: 120_000,
    });
  const stored = async () => host.call('project.open', { id: (await host.call('project.list'))[0].id });
  async function type(field, text) {
    await field.fill(text);
    await field.press('Enter');
  }

  const { features } = JSON.parse(readFileSync(sitePath, 'utf8'));
  const withRole = (role) => features.filter(({ properties }) => properties.role === role);
  const [givenHome] = withRole('home');
  const [lon, lat] = givenHome.geometry.coordinates.map((degrees) => Number((degrees + 0.0003).toFixed(5)));

  // Import the boundaries, and set home, the camera and the battery.
  await host.chooseFile(() => button('Import').click(), sitePath);
  await dialog().getByRole('button', { name: 'Import', exact: true }).click();
  await tab('Site');
  await host.page.getByRole('button', { name: new RegExp(`^${givenHome.properties.name} \\(`) }).click();
  await type(host.page.getByRole('textbox', { name: /^Position/ }), `${lat}, ${lon}`);
  await tab('Settings');
  await host.page.getByRole('combobox', { name: 'Camera', exact: true }).selectOption('Matrice 4E');
  await button('Edit the aircraft').click();
  await type(dialog().getByLabel('Battery', { exact: true }), '70');
  await button('Done').click();

  // A new project is for its aircraft's usual controller. This pilot has another.
  await host.page.getByRole('heading', { name: 'Controller', exact: true }).click();
  await host.page.getByRole('checkbox', { name: /^Mission Planner/ }).check();
  await host.page.getByRole('checkbox', { name: /^DJI Pilot 2/ }).uncheck();

  // See the flights.
  await planIsProven();
  const before = await stored();
  const { plan } = before.planned;
  expect(plan.site.features.filter(({ role }) => role === 'region')).toHaveLength(withRole('region').length);
  expect(plan.settings).toMatchObject({ camera: { name: 'Matrice 4E' }, aircraft: { batteryWh: 70 } });
  expect(plan.flights.length).toBeGreaterThan(1);
  await tab('Flights');
  await expect(host.page.getByRole('list', { name: 'Flights' }).getByLabel(/^Flight \d+$/)).toHaveCount(
    plan.flights.length,
  );

  // Quit and reopen: the same project, with the same plan.
  await host.restart();
  await expect(host.page.getByLabel('Project name')).toHaveValue(before.name);
  await planIsProven();
  expect(await stored()).toEqual(before);

  // Export KML and waypoint files.
  await button('Export').click();
  await expect(dialog().getByRole('radio', { name: /Mission Planner/ })).toBeChecked();
  await dialog().getByRole('checkbox', { name: 'KML' }).check();
  await expect(dialog().getByText(/-01-\w{5}\.waypoints/)).toBeVisible();
  const files = await host.exported(async () => {
    await dialog()
      .getByRole('button', { name: /^Export \d+ files/ })
      .click();
    await expect(dialog().getByText('Written to')).toBeVisible();
  });

  // What went out is the plan that was looked at.
  const { flights } = plan;
  const ending = (text) =>
    Object.keys(files)
      .filter((name) => name.endsWith(text))
      .sort()
      .map((name) => files[name]);
  expect(ending('.kml')).toEqual([expect.stringContaining(`Flight ${flights.length}`)]);
  expect(ending('.waypoints')).toHaveLength(flights.length);
  ending('.waypoints').forEach((text, i) => expectMissionOf(flights[i], text, [lon, lat]));
}

/** The file starts from the home that was typed, and visits the flight's waypoints in order at their height. */
function expectMissionOf({ waypoints }, text, home) {
  const [header, ...lines] = text.trim().split(/\r?\n/);
  expect(header).toBe('QGC WPL 110');
  const [homeRow, ...rows] = lines.map((line) => line.split('\t').map(Number));
  const isAt = (row, [lon, lat]) => Math.hypot(row[9] - lon, row[8] - lat) < 1e-6;
  expect(isAt(homeRow, home)).toBe(true);

  const goTo = 16;
  const toVisit = waypoints.slice(1);
  for (const row of rows.filter((row) => row[3] === goTo)) {
    if (toVisit.length && isAt(row, toVisit[0].position))
      expect(row[10]).toBeCloseTo(toVisit.shift().heightM, 1);
  }
  expect(toVisit).toEqual([]);
}
