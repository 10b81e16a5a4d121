import type { Price } from '../../shared/contract/planning.ts';
import type { Totals } from '../../shared/plan.ts';
import { documentKey, type ProjectDocument } from '../../shared/project.ts';
import { formatCount, formatDuration, formatNumber } from '../../shared/units.ts';
import { host } from '../host/host.ts';
import { followJob } from './follow-job.ts';

const mostKnown = 50;
const known = new Map<string, Price>();

/** What a fresh plan of a document would take. Planning is deterministic, so the last answers are remembered. */
export async function priceOf(document: ProjectDocument, signal: AbortSignal): Promise<Price> {
  signal.throwIfAborted();
  const key = documentKey(document);
  const price =
    known.get(key) ??
    (await followJob(
      (jobId) => host.call('plan.price', { jobId, document }),
      signal,
      () => {},
    ));
  known.set(key, price);
  if (known.size > mostKnown) known.delete([...known.keys()][0]);
  return price;
}

/** Such as "+2.1 % energy, +1 flight". With `timed`, as for a fleet, the finish counts too. */
export function describeExtra(totals: Totals, over: Totals, timed = false): string {
  const percent = Math.round(1000 * (totals.energyJ / over.energyJ - 1)) / 10;
  const [flights, laterS] = [totals.flights - over.flights, totals.finishS - over.finishS];
  const sign = (value: number) => (value < 0 ? '−' : '+');
  const parts = [
    percent && `${sign(percent)}${formatNumber(Math.abs(percent), 1)} % energy`,
    flights && `${sign(flights)}${formatCount(Math.abs(flights), 'flight')}`,
    timed && Math.abs(laterS) >= 60 && `${sign(laterS)}${formatDuration(Math.abs(laterS))}`,
  ];
  return parts.filter(Boolean).join(', ') || 'No extra energy';
}
