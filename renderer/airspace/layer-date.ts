import type { AirspaceLayer } from '../../shared/contract/airspace.ts';
import { formatCount } from '../../shared/units.ts';

/** Airspace is published anew every 28 days. */
const cycleDays = 28;
const dayMs = 86_400_000;

/** "issued 2025-03-20, 61 days ago". The age is given once a newer issue is likely. */
export function layerDate({ issued, added, damaged }: AirspaceLayer): string {
  if (damaged) return 'damaged';
  const days = Math.floor((Date.now() - Date.parse(issued ?? added)) / dayMs);
  const age = days > cycleDays ? `, ${formatCount(days, 'day')} ago` : '';
  return (issued ? `issued ${issued}` : `undated, added ${added}`) + age;
}
