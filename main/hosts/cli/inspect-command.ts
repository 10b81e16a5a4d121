import { Refusal } from '../../../shared/problem.ts';
import { siteGeoJson } from '../../formats/geojson/site-geojson.ts';
import { readSite, type ImportFlags } from './inputs.ts';
import { printProblem } from './print.ts';

export async function inspectCommand(paths: string[], flags: ImportFlags): Promise<void> {
  if (paths.length === 0 && !flags.noFly && !flags.fence) {
    throw new Refusal('input', { code: 'bad-flags', message: 'Name a file to inspect.' });
  }
  const { features, warnings } = await readSite(paths, flags);
  for (const warning of warnings) printProblem('warning', warning);
  console.log(siteGeoJson({ features }).trimEnd());
}
