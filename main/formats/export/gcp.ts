import Papa from 'papaparse';
import type { Plan } from '../../../shared/plan.ts';
import { checkPoints, shortPointWarnings } from '../../../shared/quality/control-points.ts';
import { asText, degrees, utf8 } from './text.ts';
import type { Export, Title } from './writer.ts';

/** The places to lay targets, for a GNSS rover to stake out. They are no survey of the targets. */
export function writeGcp(plan: Plan, { stem, controlPoints = [] }: Title): Export {
  const rows = controlPoints.map(({ name, position: [lon, lat] }) => [
    asText(name),
    degrees(lat),
    degrees(lon),
  ]);
  const text = Papa.unparse([['name', 'latitude', 'longitude'], ...rows]);
  const none = { code: 'no-control-points', message: 'The ground is too narrow for any control point.' };
  return {
    files: [{ name: `${stem}-control-points.csv`, bytes: utf8(`${text}\r\n`) }],
    warnings: rows.length > 0 ? shortPointWarnings(checkPoints(controlPoints, plan)) : [none],
  };
}
