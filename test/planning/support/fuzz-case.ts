import { strFromU8, unzipSync } from 'fflate';
import { exportPlan } from '../../../main/formats/export/export-plan.ts';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { planSchema } from '../../../shared/plan.ts';
import { Refusal } from '../../../shared/problem.ts';
import { verdictOf } from '../../../shared/verdict.ts';
import { faultsOf } from './audit.ts';
import { planeAt } from './oracle/plane.ts';
import { uglyCase } from './ugly-sites.ts';

const unworded = /NaN|undefined|Infinity/;

/**
 * Plans one ugly site. The outcome is `kept`, `refused: code`, `flagged: code` for a plan that owns up to a broken
 * promise, or `FAULT: …` for a crash, a malformed plan or file, or a promise broken in silence.
 */
export function fuzzOutcome(seed) {
  const { site, settings, hills } = uglyCase(seed);
  try {
    const plan = planSchema.parse(planSurvey(site, settings, { terrain: hills && terrainOf(hills) }));
    const { state, problems } = verdictOf(plan);
    const garbled = [...problems, ...plan.warnings].find(({ message }) => unworded.test(message));
    if (garbled) return `FAULT: ${garbled.code} is garbled`;
    if (state !== 'kept') return `flagged: ${problems[0].code}`;
    const faults = faultsOf(plan, { site, settings, hills, countIn: fileCounter(plan) });
    return faults.length ? `FAULT: ${faults.join(', ')}` : 'kept';
  } catch (error) {
    if (error instanceof Refusal && !unworded.test(error.message)) return `refused: ${error.problem.code}`;
    return `FAULT: ${error.stack.split('\n').slice(0, 3).join(' ')}`;
  }
}

export function terrainOf({ origin, elevationM }) {
  const toMetres = planeAt(origin);
  return { name: 'hills', warnings: [], cellM: 30, elevationM: (position) => elevationM(toMetres(position)) };
}

/** Writes each controller's files, and counts what a flight's holds. */
function fileCounter(plan) {
  const files = new Map(
    plan.settings.formats.map((format) => [format, exportPlan(plan, format, { name: 'fuzz' }).files]),
  );
  return (format, number) => {
    const { bytes } = files.get(format).find(({ flight }) => flight === number);
    const text = strFromU8(format.startsWith('dji') ? unzipSync(bytes)['wpmz/waylines.wpml'] : bytes);
    if (unworded.test(text)) throw new Error(`The ${format} file holds something that is not a number.`);
    if (format.startsWith('qgc')) return JSON.parse(text).mission.items.length;
    return format.startsWith('dji')
      ? text.split('<Placemark>').length - 1
      : text.trim().split('\n').length - 1;
  };
}
