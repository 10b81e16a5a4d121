import { readFileSync } from 'node:fs';
import { airdataOf, dataFlashOf, recordingOf } from '../support/flight-logs.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { expect, expectAccessible, test } from './support/app.ts';
import { controlsOf, openSite } from './support/workspace.ts';

async function drop(page, files) {
  const encoded = Object.entries(files).map(([name, bytes]) => [name, bytes.toString('base64')]);
  await page.evaluate((list) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of list)
      dataTransfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
    dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
  }, encoded);
}

test.use({ startsBlank: true });

test('a pilot drops logs, marks what was flown, finds missed ground, calibrates and exports', async ({
  page,
  app,
}) => {
  const { region, home } = siteBuilder();
  const { button, field } = controlsOf(page);
  const aircraft = { name: 'Quad', massKg: 1.5, batteryWh: 24, flightTimeMin: 8 };
  const settings = { aircraft, effort: 'draft', pattern: 'grid', gridAngleDeg: 90 };
  const stored = await openSite(page, app, [region(rectangle(20, 20, 320, 240)), home(0, 0)], settings);
  await expect.poll(async () => (await stored()).planned?.plan.flights.length).toBeGreaterThan(1);
  const { plan } = (await stored()).planned;
  const [first, second] = plan.flights;

  await drop(page, {
    '00000041.BIN': dataFlashOf(recordingOf(plan, first, { watts: 240 })),
    'second.csv': airdataOf(recordingOf(plan, second, { fromS: 900, untilS: 90, watts: 240 })),
  });
  const pane = page.getByRole('region', { name: 'Logbook' });
  const rows = pane.getByRole('table', { name: 'Logged flights' }).locator('tbody tr');
  await expect(rows).toHaveText([/Flight 1.*−\d\d %/s, /Flight 2.*−\d\d %/s]);
  await expect(pane.getByRole('row', { name: /^Top height/ })).toHaveText(/60 m\s*60 m\s*0 %/);
  await field('Note').fill('<b>Gusty</b>');
  await field('Note').press('Enter');
  await expectAccessible(page);

  await button('Mark as flown').click();
  await expect
    .poll(async () => (await stored()).document.progress?.marks)
    .toEqual([
      { flight: 1, brokeOffM: null },
      { flight: 2, brokeOffM: expect.any(Number) },
    ]);
  await button('Find missed ground').click();
  await expect(page.getByRole('region', { name: 'Progress' })).toContainText(/missed\s+in\s+\d place/);

  await pane.getByRole('checkbox').last().uncheck();
  await button('Calibrate').click();
  await expect(rows.first()).toHaveText(/Wh\s*[+−]?[0-3] %/);
  await expect
    .poll(async () => (await stored()).document.settings.aircraft.calibration?.minutes)
    .toBeLessThan(7);

  await app.restart();
  await button('Logbook').click();
  await expect(rows).toHaveText([/Flight 1/, /Flight 2/]);
  await expect(pane).toContainText('The log ends in the air');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button('Export the logbook…').click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toContain('00000041.BIN,<b>Gusty</b>');
  await button('Remove from the logbook').click();
  await button('Remove').click();
  await expect(rows).toHaveCount(1);
});
