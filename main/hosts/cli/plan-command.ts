import { parse } from 'node:path';
import { isController } from '../../../shared/controllers.ts';
import { isSuggested, withHomes } from '../../../shared/crew.ts';
import type { Plan } from '../../../shared/plan.ts';
import { Refusal, type Problem } from '../../../shared/problem.ts';
import type { Effort, Format, Pattern, Settings } from '../../../shared/settings.ts';
import { active, type Feature, type LonLat } from '../../../shared/site.ts';
import { verdictOf } from '../../../shared/verdict.ts';
import { exportPlan } from '../../formats/export/export-plan.ts';
import { planGeoJson } from '../../formats/export/plan-geojson.ts';
import type { PlanRequest } from '../../worker/messages.ts';
import { planRequest } from '../../worker/plan-request.ts';
import { carriedOver } from './carry-over.ts';
import { naming, readSettings, readSite, type ImportFlags } from './inputs.ts';
import { mindingEarlierRun, replaceOutput, type OutputFile } from './output-folder.ts';
import { printProblem } from './print.ts';
import type { ResumeFlags } from './resume-flags.ts';
import { planToResume, resumed } from './resume.ts';
import { summaryOf } from './summary.ts';

interface PlanFlags extends ImportFlags, ResumeFlags {
  out: string;
  settings?: string;
  pattern?: Pattern;
  home?: LonLat;
  suggestHomes?: boolean;
  terrain?: string[];
  follow: boolean;
  effort?: Effort;
  format?: Format[];
}

/** Warnings wait until there is a plan, so that a refusal is the only message. */
export async function planCommand(paths: string[], flags: PlanFlags): Promise<void> {
  const earlier = await planToResume(paths, flags);
  const sources = flags.resume ? [...paths, flags.resume] : paths;
  const stated = await readSettings(flags.settings);
  const read = await readSite(paths, flags);
  const given = {
    features: flags.home ? withHome(read.features, flags.home) : read.features,
    settings: stated,
  };
  const whole = earlier ? await carriedOver(earlier, given, flags) : { ...given, warnings: [] };
  const settings = overridden(whole.settings, flags);
  const { site, ...progress } = await resumed({ features: whole.features }, settings, earlier, flags);
  if (!site) {
    for (const warning of progress.warnings) printProblem('warning', warning);
    return console.log([...progress.report, 'No plan was written.'].join('\n'));
  }
  const terrainPaths = flags.terrain ?? [];
  const request = { site, settings, terrainPaths };
  const { plan, notes } = await planned(request, flags).catch((error: unknown) => {
    throw mindingEarlierRun(flags.out, withSource(error, sources, flags));
  });

  const name = parse(sources[0]).name + (progress.report.length ? '-rest' : '');
  const { files, warnings, broken } = exportsOf(plan, name);
  const inputs = [...sources, ...terrainPaths, ...(flags.settings ? [flags.settings] : [])];
  const setAside = await replaceOutput(flags.out, name, files, inputs);

  const all = [
    ...read.warnings,
    ...whole.warnings,
    ...progress.warnings,
    ...notes,
    ...plan.warnings,
    ...warnings,
    ...setAside,
  ];
  for (const warning of distinct(all)) printProblem('warning', warning);
  console.log([...progress.report, summaryOf(plan, flags.out, files)].join('\n'));
  if (!broken.length) return;
  for (const problem of broken) printProblem('error', problem);
  throw new Refusal('promise', {
    code: 'promise-broken',
    message: 'This plan must not be flown, so no controller file was written. plan.geojson shows it.',
  });
}

async function planned(request: PlanRequest, flags: PlanFlags): Promise<{ plan: Plan; notes: Problem[] }> {
  if (!flags.suggestHomes) return { plan: await planRequest(request), notes: [] };
  const homes = active((await planRequest({ ...request, suggestsHomes: true })).site, 'home');
  const moved = withHomes(request, homes);
  const notes = [
    !homes.some(isSuggested) && {
      code: 'homes-kept',
      message: 'No better homes were found than those given, so they stay.',
    },
    moved.settings.homeElevationM !== request.settings.homeElevationM && {
      code: 'elevation-dropped',
      message: 'homeElevationM is not used, since it is not that of a suggested home.',
    },
  ];
  return { plan: await planRequest(moved), notes: notes.filter((note) => note !== false) };
}

function overridden(settings: Settings, flags: PlanFlags): Settings {
  const follow = flags.follow && (flags.terrain !== undefined || settings.terrain.follow);
  return {
    ...settings,
    pattern: flags.pattern ?? settings.pattern,
    effort: flags.effort ?? settings.effort,
    formats: flags.format ?? settings.formats,
    terrain: { ...settings.terrain, follow },
  };
}

function withHome(features: Feature[], position: LonLat): Feature[] {
  const home: Feature = { role: 'home', id: 'home-flag', name: 'Home', enabled: true, position };
  return [...features.filter(({ role }) => role !== 'home'), home];
}

/** The planner knows no files, so its refusal gets the name of the one to mend. */
function withSource(error: unknown, paths: string[], flags: PlanFlags): unknown {
  if (!(error instanceof Refusal)) return error;
  const { setting, featureId, message } = error.problem;
  if (flags.terrain?.some((path) => message.includes(parse(path).base))) return error;
  if (setting && !featureId && flags.settings) return naming(flags.settings, error);
  return naming(featureId === 'home-flag' ? '--home' : paths.join(', '), error);
}

/** A plan that breaks a promise, or does not fit one of the controllers, gives no controller a file. */
function exportsOf(plan: Plan, name: string) {
  const { state, problems } = verdictOf(plan);
  const broken = [...problems];
  const exports = [...new Set(plan.settings.formats)].flatMap((format) => {
    if (state !== 'kept' && isController(format)) return [];
    try {
      return [{ format, ...exportPlan(plan, format, { name }) }];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      broken.push(error.problem);
      return [];
    }
  });
  const kept = exports.filter(({ format }) => !broken.length || !isController(format));
  const files: OutputFile[] = [
    { name: 'plan.geojson', bytes: Buffer.from(planGeoJson(plan)) },
    ...kept.flatMap(({ files }) => files),
  ];
  return { files, warnings: kept.flatMap(({ warnings }) => warnings), broken: distinct(broken) };
}

function distinct(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [problem.message, problem])).values()];
}
