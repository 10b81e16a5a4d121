import { isController } from '../../../shared/controllers.ts';
import type { Plan } from '../../../shared/plan.ts';
import type { Format } from '../../../shared/settings.ts';
import { suggestPoints } from '../../planning/control/suggest-points.ts';
import { writeArdupilot } from './ardupilot.ts';
import { writeCsv } from './csv.ts';
import { writeDjiFly, writeDjiPilot } from './dji.ts';
import { fileStem } from './file-names.ts';
import { writeGcp } from './gcp.ts';
import { writeGpx } from './gpx.ts';
import { writeKml } from './kml.ts';
import { writeLitchi } from './litchi.ts';
import { preflight } from './preflight.ts';
import { writeQgc } from './qgc.ts';
import { writeReport } from './report/report.ts';
import type { Export, Title, Writer } from './writer.ts';

const writers: Record<Format, Writer> = {
  kml: writeKml,
  gpx: writeGpx,
  csv: writeCsv,
  ardupilot: writeArdupilot,
  'qgc-ardupilot': (plan, title) => writeQgc(plan, title, 'qgc-ardupilot'),
  'qgc-px4': (plan, title) => writeQgc(plan, title, 'qgc-px4'),
  'dji-pilot': writeDjiPilot,
  'dji-fly': writeDjiFly,
  litchi: writeLitchi,
  report: writeReport,
  gcp: writeGcp,
};

interface ExportOptions extends Partial<Omit<Title, 'stem'>> {
  name: string;
  /** Refuses a controller's files for a suggested home, where otherwise they end with a return. */
  needsHome?: boolean;
}

/**
 * The files of one format. A controller's are refused, never cut short, if the plan does not fit it.
 * The warnings are those of the export alone; the plan's own are in `plan.warnings`.
 */
export function exportPlan(
  plan: Plan,
  format: Format,
  { name, units = 'metric', needsHome = false, withIds = false, ...fieldwork }: ExportOptions,
): Export {
  const cautions = isController(format) ? preflight(plan, format, needsHome) : [];
  // Without points of the pilot's own, the file and its briefing get the same suggested ones.
  const needsPoints = format === 'gcp' || (format === 'report' && plan.settings.formats.includes('gcp'));
  const controlPoints = fieldwork.controlPoints ?? (needsPoints ? suggestPoints(plan) : []);
  const title = { ...fieldwork, controlPoints, name, units, withIds, stem: fileStem(name) };
  const { files, warnings } = writers[format](plan, title);
  const distinct = new Map([...cautions, ...warnings].map((problem) => [problem.message, problem]));
  return { files, warnings: [...distinct.values()] };
}
