import { formatPosition, reworded, worded, type Problem } from '../../../shared/problem.ts';
import { formatHeight, type Units } from '../../../shared/units.ts';
import { firstHome, type Job, type Terrain } from '../job.ts';
import { groundNear } from './ground-profile.ts';
import { safeClearanceM, type TerrainMeasures, type Watch } from './measure-terrain.ts';

/** Marks are wide enough to see on the map, and those on neighbouring lines join into one patch. */
const leastMarkM = 8;
const markSpacings = 0.6;
/** Smaller differences are within what a map or a terrain file can tell. */
const homeMismatchM = 10;

type Phrase = string | ((units: Units) => string);

/** What the ground does to the flights that were measured. */
export function terrainProblems(
  job: Job,
  terrain: Terrain,
  { clearance, contact, headroom, overlapChange, slopeSpeed, missing }: TerrainMeasures,
): { warnings: Problem[]; broken: Problem[]; unknown: Problem[] } {
  const { settings, frame } = job;
  const { follow, minClearanceM } = settings.terrain;
  const markM = Math.max(leastMarkM, ...job.layers.map(({ capture }) => capture.spacingM * markSpacings));
  const report = (found: Watch, code: string, what: Phrase, advice: Phrase): Problem[] => {
    if (found.stretches.length === 0) return [];
    const at = frame.toDegrees(found.at);
    const wording = worded((units) => {
      const say = (phrase: Phrase) => (typeof phrase === 'string' ? phrase : phrase(units));
      return `Flight ${found.flight} ${say(what)} at ${formatPosition(at)}. ${say(advice)}`;
    });
    return [{ code, setting: 'terrain', ...wording, at, ground: groundNear(frame, found.stretches, markM) }];
  };
  const higher = follow ? 'Fly higher.' : 'Turn on terrain following or fly higher.';
  const lower = follow ? 'Fly lower.' : 'Turn on terrain following or fly lower.';
  const closer = follow ? 'Raise the side overlap or fly higher.' : higher;

  const clears: Phrase = (units) => `clears the ground by only ${formatHeight(contact.lowest, units)}`;
  const broken = report(
    contact,
    'hits-ground',
    contact.lowest > 0
      ? clears
      : (units) => `would hit the ground, which rises ${formatHeight(-contact.lowest, units)} above it`,
    contact.lowest > 0
      ? (units) => `Under ${formatHeight(safeClearanceM(job), units)} it might hit. ${higher}`
      : higher,
  );
  const low = report(
    clearance,
    'low-clearance',
    clears,
    (units) => `The least clearance is ${formatHeight(minClearanceM, units)}. ${higher}`,
  );
  const unknown = missing.slice(0, 1).map((first) => ({
    ...reworded(first, (message) => `${message} Until then clearance cannot be checked.`),
    ground: missing.flatMap((problem) => problem.ground ?? []),
  }));
  const warnings = [
    ...(broken.length > 0 ? [] : low),
    ...report(
      overlapChange,
      'lost-overlap',
      `loses ${Math.round(-100 * overlapChange.lowest)} points of overlap over rising ground`,
      closer,
    ),
    ...report(
      headroom,
      'above-ceiling-over-ground',
      (units) => `is ${formatHeight(settings.ceilingM - headroom.lowest, units)} above the ground`,
      (units) => `The ceiling is ${formatHeight(settings.ceilingM, units)}. ${lower}`,
    ),
    ...report(
      slopeSpeed,
      'steep-ground',
      'climbs or descends almost vertically over a cliff, a tree or a building',
      'Raise the tolerance, or use a model of the bare ground and a height that clears what stands on it.',
    ),
    ...terrain.warnings,
    ...homeWarnings(job, terrain.elevationM(frame.toDegrees(firstHome))),
  ];
  return { warnings, broken, unknown };
}

function homeWarnings({ settings: { homeElevationM } }: Job, terrainM: number): Problem[] {
  if (homeElevationM === null || !(Math.abs(homeElevationM - terrainM) > homeMismatchM)) return [];
  return [
    {
      code: 'home-elevation-differs',
      setting: 'homeElevationM',
      ...worded(
        (units) =>
          `Home is set to ${formatHeight(homeElevationM, units)} above sea level, but the terrain there is ` +
          `${formatHeight(terrainM, units)}. Heights assume a take-off from the ground; check the terrain's units and datum.`,
      ),
    },
  ];
}
