import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { siteGeoJson } from '../../main/formats/geojson/site-geojson.ts';
import { planCommand } from '../../main/hosts/cli/plan-command.ts';
import { readProjectFile } from '../../main/store/project-file.ts';
import { planRequest } from '../../main/worker/plan-request.ts';
import { tempFolder } from '../support/service.ts';

// No known site makes the planner fail its own check, so it is made to say that it did.
vi.mock('../../main/worker/plan-request.ts');

it('a plan that fails its check is shown, and takes the place of the last one without a controller file', async () => {
  const fixture = readFileSync(new URL('../fixtures/format-1/project.ringroute', import.meta.url));
  const { plan } = readProjectFile('project.ringroute', fixture).planned;
  plan.settings.formats = ['ardupilot', 'kml'];
  plan.check.promises = [{ code: 'imaged', state: 'kept', message: 'All of the ground is imaged' }];
  const [site, out] = [join(tempFolder(), 'site.geojson'), tempFolder()];
  writeFileSync(site, siteGeoJson(plan.site));
  const errors = vi.spyOn(console, 'error').mockReturnValue();
  vi.spyOn(console, 'log').mockReturnValue();
  onTestFinished(() => vi.restoreAllMocks());
  vi.mocked(planRequest).mockResolvedValue(plan);

  await planCommand([site], { out, follow: true });
  expect(readdirSync(out)).toContain('site-ardupilot-01.waypoints');

  plan.check.broken = [{ code: 'not-imaged', message: 'The north corner is in no photo.' }];
  await expect(planCommand([site], { out, follow: true })).rejects.toMatchObject({ kind: 'promise' });
  expect(errors).toHaveBeenCalledWith('error: The north corner is in no photo.');
  expect(readdirSync(out).sort()).toEqual(['.ringroute-files.json', 'plan.geojson', 'site.kml']);
});
