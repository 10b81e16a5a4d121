import { quote } from '../../../shared/quote.ts';
import { tally } from './limits.ts';
import { badFile, type Pair, type Reading } from './reading.ts';

/** MAVLink's fence commands. */
const commands: Partial<Record<number, { role: 'fence' | 'no-fly'; circle?: boolean }>> = {
  5001: { role: 'fence' },
  5002: { role: 'no-fly' },
  5003: { role: 'fence', circle: true },
  5004: { role: 'no-fly', circle: true },
};

export function isWaypointList(text: string): boolean {
  return /^\s*"?QGC WPL/i.test(text.slice(0, 200));
}

/** A fence as Mission Planner saves it: a list of waypoints, whose corners each give their polygon's count. */
export function readPlannerFence(text: string): Reading {
  const reading: Reading = { figures: [], skipped: [], order: 'lat-lon', degrees: 'always' };
  const count = tally('vertices');
  let open: { command: number; corners: number; line: number; ring: Pair[] } | undefined;
  const unfinished = ({ line, corners, ring }: NonNullable<typeof open>) =>
    badFile(
      'damaged-file',
      `the polygon at line ${line} should have ${corners} corners, but has ${ring.length}.`,
    );

  for (const [index, row] of text.split(/\r\n?|\n/).entries()) {
    if (/^\s*("?QGC|#|$)/i.test(row)) continue;
    count(1);
    // Decimal commas come from a computer that is set to them.
    const cells = row
      .trim()
      .split(/\s/.test(row.trim()) ? /,?\s+/ : /[,;]/, 12)
      .map((cell) => Number(cell.replace(',', '.') || NaN));
    const [command, size, pair] = [cells[3], cells[4], [cells[8], cells[9]] as Pair];
    const kind = commands[command];
    if (cells.length < 11 || !Number.isFinite(command + (kind ? size + pair[0] + pair[1] : 0))) {
      throw badFile('damaged-file', `line ${index + 1} has ${quote(row)} where a waypoint belongs.`);
    }
    if (open && (command !== open.command || size !== open.corners)) throw unfinished(open);
    if (!kind) reading.skipped.push({ what: command === 5000 ? 'return point' : 'waypoint' });
    else if (kind.circle)
      reading.figures.push({ kind: 'point', paths: [[pair]], attributes: { role: kind.role, radius: size } });
    else {
      open ??= { command, corners: size, line: index + 1, ring: [] };
      if (open.ring.push(pair) < size) continue;
      reading.figures.push({ kind: 'area', paths: [open.ring], attributes: { role: kind.role } });
      open = undefined;
    }
  }
  if (open) throw unfinished(open);
  if (reading.figures.length === 0)
    throw badFile('unknown-format', 'it is a list of waypoints, not a boundary or a fence.');
  if (reading.figures.filter(({ attributes }) => attributes.role === 'fence').length < 2) return reading;
  const message =
    'it has several inclusion fences. A plan may use any of them, but ArduPilot by default allows only where all overlap.';
  return { ...reading, warnings: [{ code: 'several-fences', message }] };
}
