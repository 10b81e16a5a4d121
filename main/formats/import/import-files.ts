import { answeredBy, type ImportedSource, type ImportOptions } from '../../../shared/contract/import.ts';
import { Refusal, type Problem } from '../../../shared/problem.ts';
import type { Feature } from '../../../shared/site.ts';
import { joinPins, outlinesGround } from './corner-pins.ts';
import { featuresOf, namer } from './features.ts';
import { locate } from './locate.ts';
import { readSource } from './read-source.ts';
import { badFile, type Reading } from './reading.ts';
import { sourcesOf, type InputFile, type Source } from './sources.ts';

const flagHints: Partial<Record<keyof ImportOptions, string>> = {
  axisOrder: 'Use --axis-order lat-lon or --axis-order lon-lat.',
  crs: 'Use --crs to state a projection, as in --crs EPSG:25832.',
  encoding: 'Use --encoding to state one, as in --encoding windows-1250.',
  repair: 'Use --repair to untangle it.',
  corridorWidthM: 'Use --corridor-width METRES for a corridor along it.',
  unknownRole: 'Use --unknown-role region, no-fly or skip.',
};

/** Everything in the files, for the command line: one file that cannot be read refuses them all. */
export async function importFiles(
  files: InputFile[],
  options: ImportOptions = {},
): Promise<{ features: Feature[]; warnings: Problem[] }> {
  // One set of flags serves all files, so among several it only fills gaps: swapping the axes of a bare list
  // of numbers must not move the no-fly zones in the file beside it.
  const sources = await importSources(files, (_name, alone) => ({ ...options, overrule: alone }));
  const forConsole = (name: string, problem: Problem): Problem => {
    const option = answeredBy[problem.code];
    return { ...problem, message: `${name}: ${problem.message}${option ? ` ${flagHints[option]}` : ''}` };
  };
  const features = sources.flatMap((source) => source.items.map((item) => item.feature));
  const gaveNothing = (file: InputFile) =>
    !sources.some(({ name, items }) => items.length > 0 && `${name}/`.startsWith(`${file.name}/`));
  const warnings: Problem[] = [];
  for (const { name, refusal, warnings: own } of sources) {
    // A file that was named for its zones or its fence must not be passed over.
    const needed = files.some(
      (file) => file.role && `${name}/`.startsWith(`${file.name}/`) && gaveNothing(file),
    );
    if (refusal && (refusal.code !== 'nothing-to-import' || features.length === 0 || needed)) {
      throw new Refusal('input', forConsole(name, refusal));
    }
    for (const problem of refusal ? [refusal] : own) warnings.push(forConsole(name, problem));
  }
  return { features, warnings };
}

/** `overrule` lets the options go against what the file itself says. */
export type Answers = ImportOptions & { overrule: boolean };

type Outcome = { name: string; answers: Answers } & ({ reading: Reading } | { refusal: Refusal });

/** Each source by itself, so that the app can ask about one and still show the others. */
export async function importSources(
  files: InputFile[],
  answersFor: (name: string, alone: boolean) => Answers,
): Promise<ImportedSource[]> {
  const sources = await sourcesOf(files);
  const alone = sources.filter((source) => !source.refusal).length === 1;
  const outcomes: Outcome[] = [];
  for (const source of sources) {
    outcomes.push(
      ...(await readParts(source, (name) => ({ role: source.role, ...answersFor(name, alone) }))),
    );
  }
  // Beside a boundary, points are its soil samples or control points, and no corners.
  const bounded = outcomes.some(
    (one) => 'reading' in one && !one.answers.role && outlinesGround(one.reading),
  );
  const names = namer();
  return outcomes.map((outcome): ImportedSource => {
    const { name, answers } = outcome;
    try {
      if ('refusal' in outcome) throw outcome.refusal;
      const reading = locate(bounded && !answers.role ? outcome.reading : joinPins(outcome.reading), answers);
      return { name, ...featuresOf(reading, answers, names), axisOrder: reading.order, refusal: null };
    } catch (error) {
      return { name, items: [], warnings: [], refusal: asRefusal(error).problem };
    }
  });
}

/** A file's one reading, or one for each of its layers or sheets. */
async function readParts(source: Source, answersFor: (name: string) => Answers): Promise<Outcome[]> {
  const refused = (name: string, error: unknown, incidental?: boolean): Outcome => {
    const refusal = asRefusal(error);
    const passes = incidental && refusal.problem.code === 'unknown-format';
    return {
      name,
      answers: answersFor(name),
      refusal: passes ? badFile('nothing-to-import', refusal.message) : refusal,
    };
  };
  try {
    if (source.refusal) throw source.refusal;
    const parts = await readSource(source, answersFor(source.name));
    return parts.map((part) => {
      const name = parts.length > 1 ? `${source.name}/${part.name}` : source.name;
      const answers = answersFor(name);
      try {
        return { name, answers, reading: part.read(answers) };
      } catch (error) {
        return refused(name, error, source.incidental || parts.length > 1);
      }
    });
  } catch (error) {
    return [refused(source.name, error, source.incidental)];
  }
}

function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  throw error;
}
