import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { siteGeoJson } from '../../main/formats/geojson/site-geojson.ts';
import { ringroute } from '../support/serve.ts';
import { tempFolder } from '../support/service.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

it('suggests control points for the format gcp, and lists them in the briefing', async () => {
  const { region, home } = siteBuilder();
  const folder = tempFolder();
  const features = [region(rectangle(0, 0, 200, 150)), home(-20, 0)];
  writeFileSync(join(folder, 'site.geojson'), siteGeoJson({ features }));
  const line = 'plan site.geojson --effort draft --format gcp,report --out out';
  const { status, stderr } = await ringroute(line.split(' '), undefined, folder);
  expect(status, stderr).toBe(0);
  const written = (name) => readFileSync(join(folder, 'out', name), 'utf8');
  expect(written('site-control-points.csv')).toMatch(
    /^name,latitude,longitude\r\n(GCP\d,54\.20\d+,9\.50\d+\r\n){5}$/,
  );
  expect(written('site-report.html').match(/GCP\d/g)).toHaveLength(5);
});
