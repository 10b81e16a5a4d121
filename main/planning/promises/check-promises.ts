import type { Check, Flight, PromiseLine } from '../../../shared/plan.ts';
import type { Problem } from '../../../shared/problem.ts';
import { GeometryFailure } from '../../geometry/clip.ts';
import { hiddenFromHome } from '../heights/hidden-from-home.ts';
import type { Job } from '../job.ts';
import { airspace } from './airspace.ts';
import { battery } from './battery.ts';
import { clearance } from './clearance.ts';
import { controller } from './controller.ts';
import { fence } from './fence.ts';
import type { Finding, Judge } from './finding.ts';
import { imaged } from './imaged.ts';
import { noFly } from './no-fly.ts';
import { photos } from './photos.ts';
import { range } from './range.ts';
import { separation } from './separation.ts';
import { settingWarnings } from './setting-warnings.ts';
import { sideOverlap } from './side-overlap.ts';

/** In the verdict's order. Programs read the codes in plan.geojson. `each` is kept by each flight on its own. */
const promises: [code: string, subject: string, judge: Judge, by: 'each' | 'all'][] = [
  ['imaged', 'Coverage', imaged, 'all'],
  ['photos', 'Photos of each spot', photos, 'all'],
  ['side-overlap', 'Side overlap', sideOverlap, 'all'],
  ['no-fly', 'Keeping out of no-fly zones', noFly, 'each'],
  ['airspace', 'Published airspace', airspace, 'each'],
  ['fence', 'Keeping inside the fence', fence, 'each'],
  ['battery', 'Getting home', battery, 'each'],
  ['controller', "The controller's limits", controller, 'each'],
  ['range', 'Range from home', range, 'each'],
  ['separation', 'Keeping aircraft apart', separation, 'all'],
  ['clearance', 'Terrain clearance', clearance, 'each'],
];

/** What stands where a check could not be made. */
const unmeasured = {
  targetAreaM2: 0,
  imagedPct: 0,
  withinHalfSpacingPct: 0,
  withinThreeQuartersPct: 0,
  gaps: [],
};

/** Judges finished flights by every promise. `check.broken` is empty just when all are kept. */
export function checkPromises(job: Job, flights: Flight[]): { check: Check; warnings: Problem[] } {
  const check: Check = { ...unmeasured, broken: [] };
  const lines: PromiseLine[] = [];
  const problems = { each: [] as Problem[], all: [] as Problem[] };
  const warnings: Problem[] = [];
  for (const [code, subject, judge, by] of promises) {
    const finding = findingOf(judge, subject, job, flights);
    if (!finding) continue;
    Object.assign(check, finding.figures);
    problems[by].push(...problemsOf(finding));
    warnings.push(...(finding.warnings ?? []));
    lines.push({ code, ...lineOf(subject, finding) });
  }
  if (job.terrain) check.hidden = hiddenFromHome(job, job.terrain, flights.filter(isSound));
  // What endangers a flight comes before what spoils the map. Two promises may fail of one cause.
  const broken = [
    ...new Map([...problems.each, ...problems.all].map((problem) => [problem.message, problem])).values(),
  ];
  return {
    check: { ...check, broken, promises: lines },
    warnings: [...warnings, ...settingWarnings(job.settings)],
  };
}

/** Why one flight must not be flown, whatever the others do. */
export function flightProblems(job: Job, flight: Flight): Problem[] {
  return promises.flatMap(([, subject, judge, by]) =>
    by === 'each' ? problemsOf(findingOf(judge, subject, job, [flight])) : [],
  );
}

function problemsOf(finding: Finding | null): Problem[] {
  return [...(finding?.broken ?? []), ...(finding?.unknown ?? [])];
}

function findingOf(judge: Judge, subject: string, job: Job, flights: Flight[]): Finding | null {
  const unknown = (cause: string): Finding => ({
    claim: { message: subject },
    unknown: [{ code: 'not-checked', message: `${subject} could not be checked: ${cause}.` }],
  });
  const unsound = flights.find((flight) => !isSound(flight));
  if (unsound)
    return unknown(`flight ${unsound.number} has a position, height or speed that is not a number`);
  try {
    return judge(job, flights);
  } catch (error) {
    if (!(error instanceof GeometryFailure)) throw error;
    return unknown('the outlines could not be compared. Move a corner slightly and plan again');
  }
}

function isSound({ waypoints, legs, startS, durationS }: Flight): boolean {
  return (
    Number.isFinite(startS + durationS) &&
    waypoints.every((w) => Number.isFinite(w.position[0] + w.position[1] + w.heightM + w.roundM + w.timeS)) &&
    legs.every(({ speedMps }) => Number.isFinite(speedMps))
  );
}

function lineOf(subject: string, { claim, waived, broken, unknown }: Finding): Omit<PromiseLine, 'code'> {
  if (broken?.length) return { state: 'broken', message: `${subject}: not kept` };
  if (unknown?.length) return { state: 'unknown', message: `${subject}: could not be checked` };
  return { state: waived ? 'waived' : 'kept', ...claim };
}
