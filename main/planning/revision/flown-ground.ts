import type { Plan } from '../../../shared/plan.ts';
import type { Mark, Outcome } from '../../../shared/progress.ts';
import { active, type Feature, type Site } from '../../../shared/site.ts';
import { difference, intersection, offset, union } from '../../geometry/clip.ts';
import type { Shape } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import { doneGround } from '../resume/done-ground.ts';
import { outcomeOfMarks } from '../resume/from-marks.ts';
import { outlineOf } from '../site/check-site.ts';
import { prepareJob } from '../site/prepare-job.ts';
import { withZonesSettled } from '../zones/settled-zones.ts';

/** Marks the ground that a revision worked out for itself. It is in the plan's site, and in no document. */
const idPrefix = 'revision:';
const name = 'Flown';
/** Half the width of what rounding leaves between two outlines that should meet. */
const sliverM = 0.1;

/** The ground that marked flights do, each as the plans that it went out with meant it. */
export function groundFlown(exported: Plan[], marks: Mark[]): Feature[] {
  return asOwn(outcomesOf(exported, marks).flatMap(({ done }) => done));
}

/**
 * The ground that a revision need not answer for: what flown and kept flights cover, less what the kept ones
 * cover alone. Where the two meet, it was proven of them together.
 */
export function groundSettled(
  { job, site }: { job: Job; site: Site },
  byBoth: Feature[],
  byKept: Feature[],
): Feature[] {
  const both = shapeOf(job, byBoth);
  const settled = intersection(both, widened(job, difference(both, shapeOf(job, byKept))));
  return asOwn(doneGround(job, site, leftBy(job, settled), name).done);
}

/** `covered`, drawn back on hills from the ground that is left. */
export function surelyCovered({ job, site }: { job: Job; site: Site }, covered: Feature[]): Feature[] {
  if (!job.terrain || covered.length === 0) return covered;
  const left = widened(job, union(leftBy(job, shapeOf(job, covered)).flat()));
  return asOwn(
    doneGround(
      job,
      site,
      job.layers.map(({ target }) => intersection(target, left)),
      name,
    ).done,
  );
}

/** How much of the whole job is flown, on the site as `plan` has it. */
export function outcomeOfJob(
  plan: Pick<Plan, 'site' | 'settings'>,
  exported: Plan[],
  marks: Mark[],
): Outcome {
  const { job, site } = prepareJob(
    withZonesSettled({ features: plan.site.features.filter(({ id }) => !id.startsWith(idPrefix)) }),
    plan.settings,
  );
  const outcomes = outcomesOf(exported, marks);
  const flown = shapeOf(
    job,
    outcomes.flatMap(({ done }) => done),
  );
  return { ...doneGround(job, site, leftBy(job, flown), name), warnings: outcomes.at(-1)?.warnings ?? [] };
}

function outcomesOf(exported: Plan[], marks: Mark[]): Outcome[] {
  return exported.flatMap((plan) => {
    const own = marks.filter(({ flight }) => plan.flights.some(({ number }) => number === flight));
    return own.length > 0 ? [outcomeOfMarks(plan, own)] : [];
  });
}

/** What flights cover is worked out for level ground, and on a slope its edge may be a line spacing off. */
function widened({ terrain, layers }: Job, ground: Shape): Shape {
  const spacingM = Math.max(...layers.map(({ capture }) => capture.spacingM));
  const mitred = { mitreLimit: 2 };
  return terrain ? offset(offset(ground, -sliverM, mitred), spacingM, mitred) : ground;
}

function leftBy({ layers }: Job, done: Shape): Shape[] {
  return layers.map(({ target }) => difference(target, done));
}

function shapeOf({ frame }: Job, features: Feature[]): Shape {
  return union(active({ features }, 'done').flatMap((feature) => outlineOf(feature, frame, []).shape));
}

function asOwn(done: Feature[]): Feature[] {
  return done.map((feature, i) => ({ ...feature, id: `${idPrefix}${i + 1}` }));
}
