/** Opens a new project. Returns a function that gives it as it is stored. */
export async function openSite(page, app, features, settings = {}) {
  const { id } = await app.call('project.create', {
    name: 'Survey',
    document: { site: { features }, settings },
  });
  await app.call('preference.set', { key: 'lastProject', value: id });
  await (page.url() === 'about:blank' ? app.open() : page.reload());
  return () => app.call('project.open', { id });
}

export function controlsOf(page) {
  const field = (name) => page.getByRole('textbox', { name, exact: true });
  const button = (name) => page.getByRole('button', { name, exact: true });
  return {
    field,
    status: page.getByRole('group', { name: 'Plan status' }),
    button,
    select: (name) => page.getByRole('combobox', { name, exact: true }),
    tab: (name) => page.getByRole('tab', { name }).click(),
    unfold: (name) => page.locator('summary', { has: page.getByRole('heading', { name }) }).click(),
    async choose(menu, item) {
      await button(menu).click();
      await page.getByRole('menuitem', { name: item }).click();
    },
    async type(name, text) {
      await field(name).fill(text);
      await field(name).press('Enter');
    },
  };
}
