import { rectangle, siteBuilder } from '../support/sites.ts';
import { expect, expectAccessible, test } from './support/app.ts';
import { controlsOf, openSite } from './support/workspace.ts';

const { region, home } = siteBuilder();
const homes = [
  { ...home(-440, 180), name: 'West gate' },
  { ...home(440, 180), name: 'East gate' },
];
const site = { features: [region(rectangle(-400, 30, 800, 300)), ...homes] };

test.use({ startsBlank: true });

test('a pilot shares a survey among aircraft, reads the timeline and mends a renamed home', async ({
  page,
  app,
}) => {
  await openSite(page, app, site.features, { pattern: 'grid', effort: 'draft' });
  const { status } = controlsOf(page);
  const settings = page.getByRole('tabpanel', { name: /Settings/ });
  const member = (name) => settings.getByRole('listitem', { name });
  const cards = page.getByRole('list', { name: 'Flights' }).getByRole('listitem');
  const timeline = page.getByRole('region', { name: 'Timeline' });
  const open = (name) => page.getByRole('tab', { name }).click();
  const type = async (field, text) => {
    await field.fill(text);
    await field.press('Enter');
  };

  await test.step('a second aircraft takes the free home, and is a spare for the least energy', async () => {
    await open(/Settings/);
    await settings.getByRole('heading', { name: 'Fleet' }).click();
    await settings.getByRole('button', { name: 'Add aircraft' }).click();
    await type(member('Aircraft 2').getByLabel('Name'), 'Bravo <b>');
    await expect(member('Bravo <b>').getByLabel('Home')).toHaveValue(homes[1].id);
    await expect(status).toHaveText('Coverage proven');
    await page.getByRole('button', { name: 'Timeline' }).click();
    await expect(timeline.getByRole('listitem').filter({ hasText: 'Spare' })).toHaveCount(1);
  });

  await test.step('for the earliest finish both fly, and the map shows both at the cursor', async () => {
    await type(member('Bravo <b>').getByLabel('Battery', { exact: true }), '15');
    await settings.getByText('Earliest finish').click();
    await expect(timeline.getByRole('img', { name: /Flight 3/ })).toBeVisible();
    await expect(status).toHaveText('Coverage proven');
    await timeline.getByRole('slider').fill('200');
    await expect(timeline).toContainText('3:20 of');
    await expect(page.getByRole('img', { name: 'Aircraft', exact: true })).toHaveCount(2);
    await expectAccessible(page);
    await open(/Flights/);
    await expect(cards.first()).toContainText('Lift-off at 0:00');
    await expect(cards.last()).toContainText('Bravo <b>');
    const returnHeights = (await cards.allInnerTexts()).map((text) => /Return height (\d+) m/.exec(text)[1]);
    expect(new Set(returnHeights).size).toBe(2);
    await expect(page.getByRole('region', { name: 'Promises' })).toContainText('come no closer than');
  });

  await test.step('renaming a home stops the plan until its aircraft is given one', async () => {
    await open(/Site/);
    const sitePanel = page.getByRole('tabpanel', { name: /Site/ });
    await sitePanel.getByText('East gate').click();
    await type(sitePanel.getByLabel('Name', { exact: true }), 'Barn');
    await expect(status).toHaveText('Cannot plan');
    await open(/Settings/);
    await expect(settings.getByRole('alert').last()).toContainText('"Bravo <b>" flies from "East gate"');
    await member('Bravo <b>').getByLabel('Home').selectOption('Barn');
    await expect(status).toHaveText('Coverage proven');
  });

  await test.step('at one home they take turns on the pad, and the crew is told how', async () => {
    await member('Bravo <b>').getByLabel('Home').selectOption('West gate');
    await expect(settings).toContainText('Aircraft 1 and Bravo <b> take turns on a pad');
    await expect(status).toHaveText('Coverage proven');
  });

  await test.step('without its aircraft there is no fleet', async () => {
    await settings.getByRole('button', { name: 'Remove Bravo <b>' }).click();
    await settings.getByRole('button', { name: 'Remove Aircraft 1' }).click();
    await expect(page.getByRole('button', { name: 'Timeline' })).toBeHidden();
    await expect(page.getByRole('img', { name: 'Aircraft', exact: true })).toHaveCount(0);
  });
});
