import type { PhotoOutcome } from '../../../shared/contract/resume.ts';
import { isController } from '../../../shared/controllers.ts';
import { areaM2 } from '../../../shared/geo/geodesy.ts';
import { flownBeforeM, numberingOf, numberingsOf } from '../../../shared/waypoint-numbers.ts';
import { photosOf } from '../../../shared/photos.ts';
import { formatPosition, Refusal, type Problem } from '../../../shared/problem.ts';
import { flightNumbered, passNear, type Mark } from '../../../shared/progress.ts';
import { resolveSettings, type Settings } from '../../../shared/settings.ts';
import { type Feature, type Site } from '../../../shared/site.ts';
import { formatArea, formatCount, formatNumber } from '../../../shared/units.ts';
import { readPhotoFolder } from '../../formats/photos/read-photo-folder.ts';
import { outcomeOfMarks } from '../../planning/resume/from-marks.ts';
import { outcomeOfPhotos } from '../../planning/resume/from-photos.ts';
import { readEarlierPlan, type EarlierPlan } from './earlier-plan.ts';
import { naming } from './inputs.ts';
import type { Break, ResumeFlags } from './resume-flags.ts';

/** A position farther than this from its flight is more than GPS and wind explain. */
const farthestBreakM = 30;
const placesListed = 10;

/** The plan that `--resume` names, if any, once the flags are seen to go together. */
export async function planToResume(
  paths: string[],
  { resume, flown, brokeOff, photos }: ResumeFlags,
): Promise<EarlierPlan | null> {
  const marked = flown || brokeOff;
  if (marked && photos)
    throw badFlags('Give either --photos, or --flown and --broke-off: each says what is done.');
  if (!resume) {
    if (marked)
      throw badFlags('--flown and --broke-off need --resume, with the plan.geojson that was flown.');
    if (paths.length === 0) throw badFlags('Name a boundary file, or an earlier plan with --resume.');
    return null;
  }
  if (!marked && !photos)
    throw badFlags('--resume needs --flown, --broke-off or --photos, to say what is done.');
  return readEarlierPlan(resume);
}

/** The site with its flown ground marked as done, or null if that is all of it; and lines that say so. */
export async function resumed(
  site: Site,
  settings: Settings,
  earlier: EarlierPlan | null,
  flags: ResumeFlags,
): Promise<{ site: Site | null; report: string[]; warnings: Problem[] }> {
  const withDone = ({ done, leftM2 }: { done: Feature[]; leftM2: number }) =>
    leftM2 > 0 ? { features: [...site.features, ...done] } : null;
  if (flags.photos) {
    const { geotags, warnings } = await readPhotoFolder(flags.photos);
    try {
      const outcome = outcomeOfPhotos(site, resolveSettings(settings), geotags);
      return {
        site: withDone(outcome),
        report: photoReport(outcome),
        warnings: [...warnings, ...outcome.warnings],
      };
    } catch (error) {
      throw error instanceof Refusal && error.problem.code === 'no-photos'
        ? naming(flags.photos, error)
        : error;
    }
  }
  if (!earlier) return { site, report: [], warnings: [] };
  const outcome = outcomeOfMarks(earlier, marksOf(earlier, flags));
  const left = outcome.leftM2 > 0 ? `${area(outcome.leftM2)} left, overlap included` : 'nothing is left';
  return {
    site: withDone(outcome),
    report: [`${area(outcome.doneM2)} flown; ${left}.`],
    warnings: outcome.warnings,
  };
}

function marksOf(plan: EarlierPlan, { flown = [], brokeOff = [] }: ResumeFlags): Mark[] {
  const marks = [
    ...flown.map((flight) => ({ flight, brokeOffM: null })),
    ...brokeOff.map((given) => ({ flight: given.flight, brokeOffM: alongM(given, plan) })),
  ];
  const twice = marks.find((mark, i) => marks.findIndex(({ flight }) => flight === mark.flight) < i);
  if (twice)
    throw badFlags(`Flight ${twice.flight} is named twice. It was either flown or broke off in one place.`);
  return marks;
}

function alongM(given: Break, plan: EarlierPlan): number {
  const { flights, captures } = plan;
  const flight = flightNumbered(flights, given.flight);
  const fault = (text: string) => badFlags(`--broke-off: flight ${flight.number} ${text}.`);
  if ('waypoint' in given) {
    const { waypoint, format } = given;
    if (!plan.exact)
      throw fault(
        'has no known waypoint numbers, as its plan is edited or from an earlier version. Give a position, distance or photo',
      );
    const numberings = format ? [numberingOf(plan, flight, format)] : numberingsOf(plan, flight);
    if (numberings.length !== 1) {
      const cause = numberings.length
        ? 'is numbered differently by each of its controllers'
        : 'was not planned for a controller';
      const example = plan.settings.formats.find(isController) ?? 'litchi';
      throw fault(`${cause}. Name the one that flew it, as in ${flight.number}@wp${waypoint}:${example}`);
    }
    if (waypoint > numberings[0].last)
      throw fault(`ends at number ${numberings[0].last}, so has no waypoint ${waypoint}`);
    return flownBeforeM(numberings[0], waypoint);
  }
  if ('photo' in given) {
    const photos = photosOf(flight, captures, plan.exact ? plan.settings : undefined);
    if (given.photo > photos.length)
      throw fault(`has ${formatCount(photos.length, 'photo')}, so no photo ${given.photo}`);
    return photos[given.photo - 1]?.alongM ?? 0;
  }
  if ('alongM' in given) {
    if (given.alongM > flight.lengthM + 1) throw fault(`is only ${formatNumber(flight.lengthM)} m long`);
    return given.alongM;
  }
  const pass = passNear(flight, given.position);
  if (pass.awayM <= farthestBreakM) return pass.alongM;
  throw fault(
    `comes no nearer than ${formatNumber(pass.awayM)} m to ${formatPosition(given.position)}. Latitude goes first`,
  );
}

function photoReport({ photos, missed, missedM2 }: PhotoOutcome): string[] {
  const checked = `${formatCount(photos, 'photo')} checked`;
  if (missed.length === 0) return [`${checked}; nothing was missed.`];
  return [
    `${checked}; ${area(missedM2)} missed in ${formatCount(missed.length, 'place')}:`,
    ...missed
      .slice(0, placesListed)
      .map((rings) => `  ${area(areaM2(rings))} at ${formatPosition(rings[0][0])}`),
    ...(missed.length > placesListed ? [`  and ${missed.length - placesListed} smaller`] : []),
  ];
}

const area = (m2: number) => formatArea(m2, 'metric');
const badFlags = (message: string) => new Refusal('input', { code: 'bad-flags', message });
