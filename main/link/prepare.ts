import type { Autopilot } from '../../shared/mission/autopilots.ts';
import type { Flight, Plan } from '../../shared/plan.ts';
import { uploadOf, type Upload } from '../formats/export/upload.ts';

/** What a flight's files hold, without the advice on what to set by hand, which the pre-flight check replaces. */
export function prepareUpload(plan: Plan, flight: Flight, autopilot: Autopilot, needsHome: boolean): Upload {
  const upload = uploadOf(plan, flight, autopilot, { needsHome });
  return { ...upload, warnings: upload.warnings.filter(({ code }) => code !== 'set-by-hand') };
}
