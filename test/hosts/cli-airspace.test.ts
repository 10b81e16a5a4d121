import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { siteGeoJson } from '../../main/formats/geojson/site-geojson.ts';
import { kml, kmlPolygon, polygon } from '../support/boundary-files.ts';
import { ringroute } from '../support/serve.ts';
import { tempFolder } from '../support/service.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { ed318, ed318File } from '../support/survey-files.ts';

const { region, home, at } = siteBuilder();
const ring = (...box) => rectangle(...box).map(at);

it('gives roles to whole files, and carries zones into the briefing and through a resume', async () => {
  const folder = tempFolder();
  const files = {
    'site.geojson': siteGeoJson({ features: [region(rectangle(0, 0, 300, 200)), home(-20, 0)] }),
    'barn.kml': kml(kmlPolygon('Barn', ring(200, 120, 20, 20))),
    'limit.kml': kml(kmlPolygon('Limit', ring(-200, -200, 700, 600))),
    'zones.json': ed318File(
      ed318({ name: 'Depot', type: 'PROHIBITED' }, polygon(ring(100, 50, 40, 40))),
      ed318({ name: 'Airfield', type: 'REQ_AUTHORIZATION' }, polygon(ring(-500, -500, 900, 900))),
      ed318({ name: 'Far', type: 'PROHIBITED' }, polygon(ring(9000, 0, 40, 40))),
    ),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const run = (line) => ringroute(line.split(' '), undefined, folder);
  const written = (...path) => readFileSync(join(folder, ...path), 'utf8');
  const zonesIn = (text) =>
    JSON.parse(text)
      .features.map(({ properties }) => `${properties.role} ${properties.name}`)
      .filter((label) => /^(no-fly|airspace|fence)/.test(label))
      .sort();

  const inspected = await run('inspect --no-fly barn.kml --fence limit.kml');
  expect(zonesIn(inspected.stdout)).toEqual(['fence Limit', 'no-fly Barn']);

  const first = await run(
    'plan site.geojson zones.json --fence limit.kml --effort draft --format report --out first',
  );
  expect(first).toMatchObject({ status: 0, stderr: expect.stringMatching(/"Airfield".*needs permission/) });
  expect(written('first', 'site-report.html')).toMatch(/Airfield.*Needs permission.*2025-03-20/s);

  const rest = await run('plan --resume first/plan.geojson --broke-off 1@300m --no-fly barn.kml --out rest');
  expect(rest).toMatchObject({ status: 0, stderr: expect.stringMatching(/"Airfield".*needs permission/) });
  expect(zonesIn(written('rest', 'plan.geojson'))).toEqual([
    'airspace Airfield',
    'fence Limit',
    'no-fly Barn',
    'no-fly Depot',
  ]);
});
