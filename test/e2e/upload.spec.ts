import { poseAtDistance, trackOf } from '../../shared/photos.ts';
import { testAutopilot } from '../link/support/autopilot.ts';
import { overTcp } from '../link/support/wires.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { expect, expectAccessible, test } from './support/app.ts';
import { controlsOf, openSite } from './support/workspace.ts';

test.use({ startsBlank: true });

test('a pilot checks the aircraft, uploads a flight, watches it break off and marks where', async ({
  page,
  app,
}) => {
  const { region, noFly, home } = siteBuilder();
  const features = [region(rectangle(30, 20, 300, 240)), noFly(rectangle(360, 100, 40, 40)), home(0, 0)];
  const settings = { effort: 'draft', pattern: 'grid', formats: ['ardupilot'], energy: { budgetJ: 2.4e5 } };
  const { button, field, choose, status } = controlsOf(page);
  const dialog = page.getByRole('dialog', { name: 'Upload to aircraft' });
  const bar = page.getByRole('region', { name: 'Aircraft link' });
  const autopilot = testAutopilot('ardupilot', { roomCorners: 3 });
  const { address, close } = await overTcp(autopilot);

  try {
    const stored = await openSite(page, app, features, settings);
    await expect(status).toContainText('Coverage proven');
    await choose('File', 'Upload to aircraft…');
    await expect(field('Serial port')).toHaveValue('');
    await dialog.getByText('TCP').click();
    await field('Host and port').fill('5760');
    await button('Connect').click();
    await expect(dialog.getByRole('alert')).toContainText('tcp:HOST:PORT');
    await field('Host and port').fill(address.slice('tcp:'.length));
    await field('Host and port').press('Enter');
    await expect(dialog).toContainText(/ArduPilot 4.7.0-dev.*Disarmed.*87 %, 16.2 V/s);

    const returnHeight = dialog.getByRole('row', { name: /RTL_ALT/ });
    await expect(returnHeight).toContainText(/1500.*at least 6000/s);
    await returnHeight.getByRole('button').click();
    await expect(returnHeight.getByRole('img', { name: 'As planned' })).toBeVisible();
    expect(autopilot.heard.filter(({ name }) => name === 'PARAM_SET').at(-1).fields.param_value).toBe(6000);
    expect(autopilot.parameters.get('FENCE_ENABLE').value).toBe(0);

    await button('Upload flight 1').click();
    await expect(dialog.getByRole('alert')).toContainText(/refused the fence.*have been cleared/s);
    expect((await stored()).exported).toEqual([]);
    autopilot.roomCorners = 69;
    await button('Upload flight 1').click();
    await expect(dialog).toContainText('Flight 1 was uploaded and verified');
    const { planned, exported } = await stored();
    expect(exported[0].handovers).toMatchObject([{ to: address, flights: [1] }]);
    await expectAccessible(page);
    await button('Done').click();

    const track = trackOf(planned.plan.flights[0]);
    for (let alongM = 0; alongM <= 300; alongM += 10) {
      const { position, heightM } = poseAtDistance(track, alongM);
      Object.assign(autopilot, { armed: true, mode: 'mission', position, heightM, bootMs: 100 * alongM });
      autopilot.report();
    }
    autopilot.batteryPct = 41;
    await expect(bar).toContainText(/Armed.*41 %.*60 m up/s);
    await expect(page.getByRole('img', { name: 'Connected aircraft' })).toBeInViewport();
    await button('Upload…').click();
    await expect(dialog).toContainText('while the aircraft is armed');
    await expect(button('Upload flight 1')).toBeDisabled();
    await page.keyboard.press('Escape');

    Object.assign(autopilot, { armed: false, mode: 'return', position: track.flight.home, heightM: 0 });
    await button('Mark as broken off there').click();
    await expect
      .poll(async () => (await stored()).document.progress?.marks)
      .toEqual([{ flight: 1, brokeOffM: expect.closeTo(300, -1) }]);
  } finally {
    close();
  }
  await expect(bar).toContainText(/The link has closed.*Last seen at 54.20000° N/s);
});
