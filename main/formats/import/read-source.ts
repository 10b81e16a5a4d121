import type { ImportOptions } from '../../../shared/contract/import.ts';
import { boundaryEndings, endingOf, formats } from './formats.ts';
import { OpenedFile } from './opened-file.ts';
import { badFile, type Part } from './reading.ts';
import type { Source } from './sources.ts';

const advice = `Ringroute reads ${formats.map(({ title }) => title).join(', ')}.`;

/** Goes by what is in the file, since names are often wrong: GeoJSON in a .txt, KML in a .kmz. */
export async function readSource(source: Source, options: ImportOptions): Promise<Part[]> {
  const file = new OpenedFile(source, options);
  for (const format of formats) {
    if (format.unmarked) checkUnmarked(file);
    const read = await format.read(file);
    if (Array.isArray(read)) return read;
    if (read) return [{ name: '', read: () => ({ guessedEncoding: file.guessedEncoding, ...read }) }];
  }
  throw badFile('unknown-format', `it is not a boundary file. ${advice}`);
}

/** Numbers could be found in any text, so what claims to be something else is not searched for them. */
function checkUnmarked({ name, xml, json }: OpenedFile): void {
  if (xml || json !== undefined)
    throw badFile(
      'unknown-format',
      `it is ${xml ? 'XML' : 'JSON'}, but of no kind that holds boundaries. ${advice}`,
    );
  const ending = endingOf(name);
  if (
    boundaryEndings.includes(ending) &&
    !formats.some(({ unmarked, endings }) => unmarked && endings.includes(ending))
  ) {
    throw badFile('damaged-file', `it does not hold what its name says. ${advice}`);
  }
}
