import { rectangle, siteBuilder } from '../support/sites.ts';
import { expect, test } from './support/app.ts';
import { controlsOf, openSite } from './support/workspace.ts';

test.use({ startsBlank: true });

test('each folded setting reaches the plan', async ({ page, app }) => {
  const { frame, region, noFly, home } = siteBuilder();
  const features = [
    { ...region(rectangle(0, 0, 300, 200)), name: 'Orchard' },
    noFly(rectangle(-60, -30, 20, 20)),
    home(-20, -20),
  ];
  const stored = await openSite(page, app, features, { pattern: 'grid' });
  const { status, select, tab, unfold, type, choose } = controlsOf(page);
  const toggle = (name) => page.getByRole('switch', { name }).click();

  /** The legs of the first stored plan that has these settings. */
  async function legsWith(settings) {
    await expect.poll(async () => (await stored()).planned?.plan.settings).toMatchObject(settings);
    const { flights, captures } = (await stored()).planned.plan;
    return flights.flatMap(({ waypoints, legs }) =>
      legs.map(({ capture }, i) => {
        const [a, b] = [i, i + 1].map((k) => frame.toMetres(waypoints[k].position));
        const [eastM, northM] = [Math.abs(b.x - a.x), Math.abs(b.y - a.y)];
        return { ...captures[capture], eastM, northM, roundM: waypoints[i].roundM };
      }),
    );
  }
  const linesOf = (legs, axis) =>
    legs.filter((leg) => leg.spacingM && leg[axis] > 100 && leg.eastM + leg.northM < leg[axis] + 1);

  await tab('Settings');
  await unfold('Pattern');

  await test.step('effort, direction and turns', async () => {
    await select('Search effort').selectOption({ label: 'Quick' });
    await type('Line direction', '0');
    await select('Turns').selectOption({ label: 'Stop at each waypoint' });
    const stopping = await legsWith({ effort: 'draft', gridAngleDeg: 0, turns: 'stop' });
    expect(linesOf(stopping, 'northM').length).toBeGreaterThanOrEqual(10);
    expect(stopping.filter(({ roundM }) => roundM > 0)).toEqual([]);
    await select('Turns').selectOption({ label: 'Round the corners' });
    expect((await legsWith({ turns: 'round' })).some(({ roundM }) => roundM > 0)).toBe(true);
  });

  await test.step('a crosshatch adds tilted lines across, and needs more than one battery', async () => {
    await toggle('Crosshatch');
    await type('Gimbal pitch', '-70');
    const across = linesOf(await legsWith({ crosshatch: { gimbalPitchDeg: -70 } }), 'eastM');
    expect(across.length).toBeGreaterThanOrEqual(7);
    expect(new Set(across.map(({ gimbalPitchDeg }) => gimbalPitchDeg))).toEqual(new Set([-70]));
    await unfold('Batteries');
    await unfold('Advanced');
    await toggle('Fixed energy costs');
    await type('Budget per flight', '400');
    await type('Batteries at hand', '1');
    await expect(status).toHaveText('Cannot plan');
    await expect(page.getByRole('tabpanel').getByRole('alert').first()).toContainText(/batter/);
    await type('Batteries at hand', '');
    await toggle('Crosshatch');
    await legsWith({ batteries: null, crosshatch: null, energy: { budgetJ: 400_000 } });
  });

  await test.step('a margin that takes in home is refused, in whichever units the pilot turns to', async () => {
    const notice = (text) => page.getByRole('main').getByText(text).first();
    await unfold('Airspace');
    await toggle('Keep inside the regions');
    await type('No-fly margin', '30.48');
    await expect(notice(/is 20 m from .* margin of 30.5 m/)).toBeVisible();
    await choose('View', 'Use imperial units');
    await expect(notice(/is 65.6 ft from .* margin of 100 ft/)).toBeVisible();
    await type('No-fly margin', '25');
    await legsWith({ keepInside: true, noFlyMarginM: 7.62 });
  });

  await test.step("a region's own height", async () => {
    await tab('Site');
    await page.getByRole('tabpanel').getByText('Orchard').click();
    await unfold('Height and overlap');
    await type('Height', '250');
    await expect
      .poll(async () => [...new Set((await legsWith({})).flatMap(({ heightM }) => heightM ?? []))])
      .toEqual([76.2]);
  });
});

test('speeds, coverage and the controller follow the pilot and the aircraft', async ({ page, app }) => {
  const { region, home } = siteBuilder();
  const features = [region(rectangle(0, 0, 200, 120)), home(-60, -60)];
  const stored = await openSite(page, app, features, { pattern: 'grid', effort: 'draft', speedMps: 'auto' });
  const { field, button, select, tab, unfold, type } = controlsOf(page);
  const note = (text) => expect(page.getByRole('tabpanel').getByText(text).first()).toBeVisible();

  /** The speeds, camera on and off, of the first stored plan that has these settings. */
  async function speedsWith(settings) {
    await expect.poll(async () => (await stored()).planned?.plan.settings).toMatchObject(settings);
    const legs = (await stored()).planned.plan.flights.flatMap((flight) => flight.legs);
    return [true, false].map((on) => [
      ...new Set(legs.filter(({ capture }) => (capture !== null) === on).map((leg) => leg.speedMps)),
    ]);
  }

  await tab('Settings');
  await note("Auto: limited by the aircraft's top speed.");
  await expect(field('Speed')).toHaveValue('15');

  await test.step('a stated speed, a transit speed, and back to auto', async () => {
    await type('Speed', '8');
    await unfold('Advanced');
    await type('Transit speed, with the camera off', '12');
    expect(await speedsWith({ speedMps: 8, transitSpeedMps: 12 })).toEqual([[8], [12]]);
    await button('Auto speed').click();
    await type('Height', '30');
    await note("Auto: limited by the camera's 0.7 s a photo.");
    expect(await speedsWith({ heightM: 30 })).toEqual([[8.88], [12]]);
  });

  await test.step("an aircraft brings its controller, and the controller its rates until the pilot's are given", async () => {
    await type('Height', '60');
    await select('Aircraft').selectOption({ label: 'Mini 4 Pro' });
    await note('Auto: limited by DJI Fly.');
    await select('Aircraft').selectOption({ label: 'ArduPilot quad' });
    await button('Edit the aircraft').click();
    await type('Climb rate', '4');
    await button('Done').click();
    await speedsWith({ formats: ['ardupilot'], aircraft: { climbMps: 4, descentMps: 1.5 } });
    expect((await stored()).document.settings.aircraft).not.toHaveProperty('descentMps');
  });

  await test.step('coverage and range', async () => {
    await unfold('Coverage');
    await type('Photos of every spot', '3');
    await type('Boundary margin', '10');
    await type('Canopy height', '12');
    await unfold('Airspace');
    await type('Greatest range', '500');
    await speedsWith({ minPhotos: 3, boundaryMarginM: 10, canopyHeightM: 12, maxRangeM: 500 });
  });
});
