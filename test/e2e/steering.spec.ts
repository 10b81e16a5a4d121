import { documentKey } from '../../shared/project.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { expect, expectAccessible, test } from './support/app.ts';
import { controlsOf, openSite } from './support/workspace.ts';

const { region, home, frame } = siteBuilder();

test.use({ startsBlank: true });

test('a field is steered on the map, and the others stay as they were', async ({ page, app }) => {
  const north = { ...region(rectangle(-80, 330, 300, 300)), name: 'North' };
  const east = { ...region(rectangle(330, 20, 300, 180)), name: 'East' };
  const stored = await openSite(page, app, [north, east, home(0, 0)], { effort: 'draft', heightM: 90 });
  const { status, button, tab, unfold, select, choose } = controlsOf(page);
  const knob = page.getByRole('slider', { name: 'Turn the lines' });
  const pins = page.getByRole('list', { name: 'Pins' }).getByRole('listitem');
  const item = (name) => page.getByRole('menuitem', { name });

  let last = '';
  /** The plan that follows an edit. */
  async function replanned() {
    let project;
    await expect
      .poll(async () => {
        project = await stored();
        return project.planned?.key !== last && project.planned?.key === documentKey(project.document);
      })
      .toBe(true);
    last = project.planned.key;
    await expect(status).toHaveText('Coverage proven');
    const { flights, site } = project.planned.plan;
    const spots = flights.flatMap(({ number, waypoints }) =>
      waypoints.slice(1, -1).map(({ position }) => ({ number, ...frame.toMetres(position) })),
    );
    const overEast = spots.filter(({ y }) => y < 260).map((spot) => Object.values(spot).map(Math.round));
    return { flights, spots, overEast, north: site.features[0] };
  }

  const first = await replanned();
  await page.getByRole('button', { name: /^North \(/ }).click();

  await test.step('the handle turns its lines, and the pin shows its cost', async () => {
    await knob.hover();
    const { x, y } = await knob.boundingBox();
    await page.mouse.down();
    await page.mouse.move(x + 70, y - 50, { steps: 3 });
    await page.mouse.up();
    const turned = await replanned();
    expect(turned.north.gridAngleDeg % 90).toBeGreaterThan(3);
    expect(turned.overEast).toEqual(first.overEast);
    await expect(pins).toHaveText([/Lines at \d+°\s+[+−][\d.]+ % energy/]);
    await knob.press('ArrowRight');
    expect((await replanned()).north.gridAngleDeg).toBe(turned.north.gridAngleDeg + 5);
  });

  await test.step('a right-click and the keyboard reach the other pins', async () => {
    const { x, y } = await knob.boundingBox();
    await page.mouse.click(x - 20, y + 30, { button: 'right' });
    await expectAccessible(page);
    await item('Align lines to the nearest side').click();
    expect(Math.round((await replanned()).north.gridAngleDeg) % 90).toBe(0);
    await page.keyboard.press('r');
    await page.keyboard.press('Escape');
    await expect(page.getByRole('menu')).toHaveCount(0);
    await page.keyboard.press('r');
    await item('Fly this field first').press('Enter');
    await replanned();
    await unfold('Route');
    await select('Starting corner').selectOption('North-west');
    const [start] = (await replanned()).spots;
    expect(Math.hypot(start.x + 80, start.y - 630)).toBeLessThan(70);
    await expect(pins.last()).toHaveText(/Place 1 in the order.*energy/);
    await button('Release: Starts north-west').click();
    await replanned();
    await button('Release: Place 1 in the order').click();
  });

  await test.step('a nudge leaves the other field alone', async () => {
    const before = await replanned();
    await page.locator('canvas').first().focus();
    await page.keyboard.press('.');
    await page.keyboard.press('Shift+ArrowLeft');
    const after = await replanned();
    expect(after.north.rings).not.toEqual(before.north.rings);
    expect(after.overEast).toEqual(before.overEast);

    await tab('Flights');
    await button('Reverse flight 1').click();
    const [[was], [is]] = [after.spots.slice(-1), (await replanned()).spots];
    expect(Math.hypot(is.x - was.x, is.y - was.y)).toBeLessThan(40);
    await expect(pins).toHaveText([/Direction pinned.*energy/]);
  });

  await test.step('Compare prices tidiness and an ordinary grid', async () => {
    await choose('Plan', 'Compare patterns');
    await expect(page.getByRole('row', { name: /^Ordinary grid/ })).toContainText(/2 flights.*\+1 flight/s);
    await expect(page.getByRole('row', { name: /^Tidy/ })).toContainText(/energy.*In use/s);
    await button('Use least energy').click();
    await tab('Settings');
    await unfold('Pattern');
    await expect(select('Order')).toHaveValue('energy');
  });
});
