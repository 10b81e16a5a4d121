import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { planGeoJson } from '../../main/formats/export/plan-geojson.ts';
import { importFiles } from '../../main/formats/import/import-files.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { totalsOf } from '../../shared/plan.ts';
import { sharedPath } from '../support/shared-data.ts';

export const readJson = (path) => JSON.parse(readFileSync(sharedPath(path), 'utf8'));

/** The sites in a folder of the test data whose names match. */
export async function sitesIn(folder, names) {
  const sites = [];
  for (const file of readdirSync(sharedPath(folder)).filter((each) => each.endsWith('.geojson'))) {
    const [name, path] = [file.replace('.geojson', ''), sharedPath(`${folder}/${file}`)];
    if (!names.test(name)) continue;
    const { features } = await importFiles([{ name: file, bytes: readFileSync(path) }]);
    sites.push({ name, path, site: { features } });
  }
  return sites;
}

/** A plan with its totals and time. A promise that is not kept is printed, and fails the run. */
export function timed({ name, site, terrain }, settings) {
  const start = performance.now();
  const plan = planSurvey(site, settings, { terrain });
  const ms = performance.now() - start;
  const faults = plan.check.broken.map(({ code }) => code);
  for (const fault of faults) reportFault(name, settings, fault);
  return { plan, ms, faults, ...totalsOf(plan) };
}

export function reportFault(name, { camera, ...settings }, fault) {
  console.log(`FAULT ${name} with ${JSON.stringify(settings)}: ${fault}`);
  process.exitCode = 1;
}

/** What one of the independent tools prints for a site, its settings and perhaps a plan. */
export function toolSays(tool, sitePath, settings, plan) {
  const folder = mkdtempSync(join(tmpdir(), 'ringroute-bench-'));
  const paths = [JSON.stringify(settings), ...(plan ? [planGeoJson(plan)] : [])].map((text, i) => {
    writeFileSync(join(folder, `${i}.json`), text);
    return join(folder, `${i}.json`);
  });
  const run = spawnSync(sharedPath(`tools/${tool}`), [sitePath, ...paths], { encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  if (!run.stdout) throw new Error(`${tool} failed: ${run.error ?? run.stderr}`);
  return JSON.parse(run.stdout);
}
