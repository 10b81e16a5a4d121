import type { FlownPlan } from '../../../shared/contract/resume.ts';
import { areaM2 } from '../../../shared/geo/geodesy.ts';
import { distinct, geotagsOf, type LoggedFlight } from '../../../shared/logbook.ts';
import { Refusal, reworded } from '../../../shared/problem.ts';
import { readPlanGeoJson, readWholePlan } from '../../formats/geojson/read-plan-geojson.ts';
import { readImportFiles } from '../../formats/import/read-from-disk.ts';
import { readLog } from '../../formats/logs/read-log.ts';
import { outcomeOfPhotos } from '../../planning/resume/from-photos.ts';
import { calibrate, predictedJ } from '../../planning/review/calibrate.ts';
import { followerOf, marksOf, plannedFiguresOf } from '../../planning/review/follow-plan.ts';
import { printable, printProblem } from './print.ts';

/** A log that reads faster than this needs no word of its progress. */
const patienceMs = 500;

export async function review(paths: string[], flags: { plan?: string }): Promise<void> {
  const plan = flags.plan === undefined ? null : await readPlan(flags.plan);
  let flights: LoggedFlight[] = [];
  for (const path of paths) flights = flights.concat(await readLog(path, path, progressOf(path)));
  const warnings = flights.flatMap(({ log, warnings }) =>
    warnings.map((warning) => reworded(warning, (message) => `${log}: ${message}`)),
  );
  for (const warning of new Map(warnings.map((each) => [each.message, each])).values())
    printProblem('warning', warning);
  console.log(
    JSON.stringify(plan ? besidePlan(flights, plan) : { flights: flights.map(figuresOf) }, null, 2),
  );
}

async function readPlan(path: string): Promise<FlownPlan> {
  const [{ bytes }] = await readImportFiles([path]);
  // An older file does not say how wide its corners are, and serves all the same.
  return readWholePlan(path, bytes).catch(() => readPlanGeoJson(path, bytes));
}

/** A line for each tenth, on standard error. */
function progressOf(path: string): (fraction: number) => void {
  const startMs = performance.now();
  let told = 0;
  return (fraction) => {
    const tenths = Math.floor(10 * fraction);
    if (tenths === told || performance.now() - startMs < patienceMs) return;
    told = tenths;
    console.error(`Reading ${printable(path)}: ${10 * tenths} %`);
  };
}

const figuresOf = ({ track: _track, triggers: _triggers, ...figures }: LoggedFlight) => figures;

function besidePlan(flights: LoggedFlight[], plan: FlownPlan) {
  const { site, settings } = plan;
  const follow = followerOf(plan);
  const followings = flights.map(({ track }) => follow(track));
  const calibrated = unlessRefused(() => calibrate(settings.aircraft, distinct(flights)));
  const geotags = geotagsOf(flights);
  const photos = geotags.length > 0 ? unlessRefused(() => outcomeOfPhotos(site, settings, geotags)) : null;
  for (const warning of [...(calibrated?.warnings ?? []), ...(photos?.warnings ?? [])])
    printProblem('warning', warning);
  return {
    flights: flights.map((flight, i) => ({
      ...figuresOf(flight),
      planned: followings[i] && plannedFiguresOf(followings[i]),
      modelJ: predictedJ(flight, settings.aircraft, settings.speedMps),
      calibratedJ: calibrated && predictedJ(flight, calibrated.aircraft, settings.speedMps),
    })),
    marks: marksOf(followings.filter((following) => following !== null)),
    missed: photos && {
      areaM2: Math.round(photos.missedM2),
      places: photos.missed.map((rings) => ({ areaM2: Math.round(areaM2(rings)), at: rings[0][0] })),
    },
    calibratedAircraft: calibrated?.aircraft ?? null,
  };
}

/** A part of the review that cannot be made is unknown, and the rest is still given. */
function unlessRefused<T>(work: () => T): T | null {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    printProblem('warning', error.problem);
    return null;
  }
}
