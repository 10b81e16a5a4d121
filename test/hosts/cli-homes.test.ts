import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { siteGeoJson } from '../../main/formats/geojson/site-geojson.ts';
import { ringroute } from '../support/serve.ts';
import { tempFolder } from '../support/service.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const { region, home } = siteBuilder();

test('--suggest-homes keeps the range, and a resume goes on from the same unconfirmed homes', async () => {
  const folder = tempFolder();
  const features = [region(rectangle(0, 0, 150, 100)), region(rectangle(700, 0, 150, 100)), home(-20, 0)];
  writeFileSync(join(folder, 'site.geojson'), siteGeoJson({ features }));
  writeFileSync(
    join(folder, 'job.json'),
    JSON.stringify({ effort: 'draft', maxRangeM: 250, homeElevationM: 9 }),
  );
  const run = (line) => ringroute(line.split(' '), undefined, folder);

  const first = await run('plan site.geojson --settings job.json --suggest-homes --out first');
  expect(first.stdout).toMatch(
    /Start at Home 1 .* flight 1\nMove \d+ m to Home 2 .* flight 2\n[^]*Return height/,
  );
  expect(first.stderr).toMatch(/homeElevationM is not used[^]*"Home 1", "Home 2" are only suggestions/);

  const rest = await run('plan --resume first/plan.geojson --flown 1 --out rest');
  expect(rest.stdout).toMatch(/Start at Home 2 .* flight 1\nCoverage proven/);
  expect(rest.stderr).toContain('only suggestions');

  const both = await run('plan site.geojson --suggest-homes --home 54.2,9.5 --out both');
  expect(both.stderr).toContain("'--suggest-homes' cannot be used with option '--home");
});
