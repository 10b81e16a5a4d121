import { heatClasses } from '../../renderer/preview/heat-map.ts';
import { flightColor } from '../../shared/flight-colors.ts';
import { totalsOf } from '../../shared/plan.ts';
import { formatEnergy, formatNumber } from '../../shared/units.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { geoTiffBytes } from '../support/terrain-files.ts';
import { chooseFiles, expect, expectAccessible, test } from './support/app.ts';
import { controlsOf, openSite } from './support/workspace.ts';

test.use({ startsBlank: true, sharpMap: true });

/** How many pixels of a colour lie in each half of the map, clear of its controls. */
async function pixelsOf(page, rgb, tolerance) {
  const png = await page.screenshot({ clip: { x: 100, y: 190, width: 800, height: 380 } });
  return page.evaluate(
    async ([base64, rgb, tolerance]) => {
      const image = await createImageBitmap(
        new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]),
      );
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const halves = [0, 0];
      for (let i = 0; i < data.length; i += 4) {
        const matches = rgb.every((channel, k) => Math.abs(data[i + k] - channel) <= tolerance);
        if (matches) halves[(i / 4) % image.width < image.width / 2 ? 0 : 1]++;
      }
      return halves;
    },
    [png.toString('base64'), rgb, tolerance],
  );
}

test('settings drive each other, advise, and are planned as they change', async ({ page, app }) => {
  const { region, home } = siteBuilder();
  const stored = await openSite(page, app, [region(rectangle(0, 0, 300, 200)), home(-20, -20)]);
  const { field, status, button, select, tab, unfold, type } = controlsOf(page);
  const plannedWith = (settings) =>
    expect.poll(async () => (await stored()).planned?.plan.settings).toMatchObject(settings);
  await expect(status).toHaveText('Coverage proven');
  await tab('Settings');

  await test.step('height and resolution, and the ceiling', async () => {
    await type('Resolution', '4');
    await expect(field('Height')).toHaveValue('150');
    await button('Fly at 120 m').click();
    await expect(field('Resolution')).toHaveValue('3.2');
    await type('Height', '9000');
    await expect(field('Height')).toHaveAttribute('aria-invalid', 'true');
    await type('Height', '60');
    await expect(page.getByLabel('What these settings give')).toContainText('Line spacing 25.3 m');
  });

  await test.step('an aircraft brings its camera and its controller', async () => {
    await select('Aircraft').selectOption({ label: 'Mini 4 Pro' });
    await expect(select('Camera').locator('option:checked')).toHaveText('Mini 4 Pro');
    await expectAccessible(page);
    await type('Speed', '5');
    await plannedWith({ speedMps: 5, formats: ['dji-fly'], camera: { name: 'Mini 4 Pro' } });
  });

  await test.step("a calibrated aircraft becomes the pilot's own preset", async () => {
    await button('Edit the aircraft').click();
    await type('Time flown', '18');
    await type('Battery used', '75');
    await expect(page.getByRole('dialog')).toContainText('A full battery lasts 24 min');
    await expectAccessible(page);
    await type('Preset name', 'Old <Mini>');
    await select('Aircraft').selectOption({ label: 'M30' });
    await select('Aircraft').selectOption({ label: 'Old <Mini>' });
    await plannedWith({
      aircraft: { calibration: { minutes: 18, batteryUsed: 0.75, speedMps: 5 } },
      camera: { name: 'Mini 4 Pro' },
    });
  });

  await test.step('a refusal is shown at its cause, and undo brings the plan back', async () => {
    await unfold('Wind');
    await type('Wind speed', '30');
    await expect(status).toHaveText('Cannot plan');
    await expect(page.locator('details', { has: field('Wind speed') }).getByRole('alert')).toContainText(
      /wind/i,
    );
    await field('Wind speed').blur();
    await page.keyboard.press('Control+z');
    await expect(status).toHaveText('Coverage proven');
  });

  await test.step('feet are stored as metres, and the preset outlives a restart', async () => {
    await app.call('preference.set', { key: 'units', value: 'imperial' });
    await app.restart();
    await tab('Settings');
    await expect(select('Aircraft').locator('optgroup[label=Mine]')).toHaveText('Old <Mini>');
    await expect(field('Height')).toHaveValue('196.9');
    await type('Height', '300');
    await plannedWith({ heightM: 91.44 });
  });
});

test('a plan across the antimeridian at 77° S is previewed, compared and reopened', async ({ page, app }) => {
  const { region, noFly, home } = siteBuilder([180, -77]);
  const site = [region(rectangle(-250, -150, 500, 300)), noFly(rectangle(100, 20, 40, 40)), home(0, -170)];
  const stored = await openSite(page, app, site, { pattern: 'grid', energy: { budgetJ: 550_000 } });
  const { status, button, tab, type } = controlsOf(page);
  await expect(status).toHaveText('Coverage proven');
  const { plan } = (await stored()).planned;

  await test.step('totals, promises and a card for each flight', async () => {
    await tab('Flights');
    const { photos, energyJ } = totalsOf(plan);
    await expect(page.getByLabel('Totals')).toContainText(
      `${formatEnergy(energyJ)}Photos ${formatNumber(photos)}`,
    );
    await expect(page.getByLabel('Promises')).toContainText('5 m clear of no-fly zones');
    await expect(page.getByRole('list', { name: 'Flights' }).getByRole('listitem')).toHaveCount(
      plan.flights.length,
    );
    for (const { number } of plan.flights) {
      const rgb = flightColor(number, 'light')
        .match(/\w\w/g)
        .map((hex) => parseInt(hex, 16));
      await expect.poll(async () => Math.max(...(await pixelsOf(page, rgb, 12)))).toBeGreaterThan(500);
    }
  });

  await test.step('the heat map covers both sides, and counts the spot under the pointer', async () => {
    await button('Heat map').click();
    await expect
      .poll(async () => Math.min(...(await pixelsOf(page, heatClasses[5].rgb, 55))))
      .toBeGreaterThan(20_000);
    await button('Photos').click();
    await button('Footprints').click();
    await page.mouse.move(350, 380);
    await expect(page.getByLabel('Heat map legend')).toContainText(/Here: [12]\d photos/);
    await expectAccessible(page);
    for (const name of ['Heat map', 'Photos', 'Footprints']) await button(name).click();
  });

  await test.step('playback', async () => {
    await button('Playback').click();
    const pane = page.getByRole('region', { name: 'Playback' });
    await button('Play').click();
    await expect(pane).toContainText(/Photo [1-9]/);
    await button('Pause').click();
    await pane.getByRole('slider').press('End');
    const last = plan.flights.at(-1);
    await expect(pane).toContainText(`Flight ${last.number}`);
    await expect(pane).toContainText(`Photo ${last.photos} of ${last.photos}`);
    await expect(page.getByRole('img', { name: 'Aircraft' })).toBeInViewport();
  });

  await test.step('the comparison, and the rings of the pattern chosen from it', async () => {
    await expect(button('Rings')).toHaveCount(0);
    await button('Compare patterns').click();
    await expect(page.getByRole('region', { name: 'Grid' })).toContainText(
      formatEnergy(totalsOf(plan).energyJ),
    );
    await expectAccessible(page);
    await button('Use Rings').click();
    await expect.poll(async () => (await stored()).planned.plan.pattern).toBe('rings');
    await button('Rings').click();
    await button('Next ring').click();
    const { rings } = (await stored()).planned.plan.offsets;
    await expect(page.getByRole('region', { name: 'Rings' })).toContainText(`Ring 2 of ${rings.length}`);
  });

  await test.step('a stale plan reopens as it was, marked, and cannot be exported', async () => {
    const { id, document, planned } = await stored();
    await app.call('project.save', {
      id,
      document: { ...document, settings: { ...document.settings, heightM: 70 } },
    });
    await page.reload();
    await expect(status).toContainText('Out of date');
    await expect(page.getByRole('button', { name: /^Export/ })).toBeDisabled();
    expect((await stored()).planned).toEqual(planned);
    await status.getByRole('button', { name: 'Plan' }).click();
    await expect(status).toHaveText('Coverage proven');
  });

  await test.step('a cancelled refinement leaves a draft', async () => {
    // Holds the refinement back, so that the test need not race it.
    const { promise: cancelled, resolve: release } = Promise.withResolvers();
    await page.route(/plan\.run/, async (route) => {
      if (route.request().postDataJSON().draft) return route.continue();
      await cancelled;
      await route.fulfill({
        json: { refusal: { kind: 'cancelled', problem: { code: 'cancelled', message: '' } } },
      });
    });
    await tab('Settings');
    await type('Height', '80');
    await expect(status).toHaveText('Draft, refining…');
    await button('Stop planning').click();
    release();
    await expect(status).toHaveText('Draft Plan');
    await expect(page.getByRole('button', { name: /^Export/ })).toBeDisabled();
  });
});

test('the verdict has three looks', async ({ page, app }) => {
  const { frame, region, home } = siteBuilder();
  const site = [region(rectangle(0, 0, 400, 200)), home(-40, 0)];
  await openSite(page, app, site, { pattern: 'grid', effort: 'draft' });
  const { status, tab, unfold } = controlsOf(page);
  const verdict = page.getByRole('region', { name: 'Promises' });
  const follow = page.getByRole('switch', { name: 'Follow terrain' });
  const hill = (lon, lat) => {
    const { x, y } = frame.toMetres([lon, lat]);
    return 300 + 80 * Math.exp(-((x - 200) ** 2 + (y - 100) ** 2) / 110 ** 2);
  };
  const addSheet = (name, west) =>
    chooseFiles(page, () => page.getByRole('button', { name: 'Add terrain…' }).click(), [
      {
        name,
        mimeType: 'image/tiff',
        buffer: geoTiffBytes({ west, north: 54.206, cellDeg: 0.0001, size: 100 }, hill),
      },
    ]);
  const expectVerdict = async (title, line) => {
    await expect(status).toHaveText(title);
    await tab('Flights');
    await expect(verdict.getByRole('heading')).toHaveText(title);
    await expect(verdict).toContainText(line);
  };

  await expectVerdict('Coverage proven', 'No terrain is loaded');

  await test.step('terrain under part of the flight proves nothing', async () => {
    await tab('Settings');
    await unfold('Terrain');
    await addSheet('west.tif', 9.4905);
    await follow.click();
    await expectVerdict('Not proven', 'Terrain clearance: could not be checked');
    await expectAccessible(page);
  });

  await test.step('with all of it, the level flight meets the hill, and its gap is drawn', async () => {
    await tab('Settings');
    await addSheet('east.tif', 9.5005);
    await follow.setChecked(false);
    await expectVerdict('Promise broken', 'Terrain clearance: not kept');
    await expect(page.getByRole('tabpanel')).toContainText('would hit the ground');
    await expect
      .poll(async () => Math.max(...(await pixelsOf(page, [200, 30, 48], 25))))
      .toBeGreaterThan(100);
    await expectAccessible(page);
  });

  await test.step('following it, the flight is proven, and the hill hides part of it', async () => {
    await tab('Settings');
    await follow.click();
    await expectVerdict('Coverage proven', /clears the terrain by 6\d m/);
    await expect(page.getByRole('listitem', { name: 'Flight 1' })).toContainText(
      /Up to \d+ m from home\s*Hidden for/,
    );
  });
});
