import { exportPlan } from '../../../../main/formats/export/export-plan.ts';
import { resolveSettings } from '../../../../shared/settings.ts';
import { flightThrough, testCapture } from '../../../support/flights.ts';
import { siteBuilder } from '../../../support/sites.ts';
import { readers } from './readers.ts';

export const builder = siteBuilder();
export const controllerFormats = Object.keys(readers);
export const hostileName = `=1+1 <b>"北田"</b> & 'x'/..\\]]><script>alert(1)</script>`;

/** Out, two lines of photos, and back. */
export const twoLines = [
  [0, 0],
  [20, 30, 0],
  [220, 30],
  [220, 50, 0],
  [20, 50],
  [0, 0],
];

/** A plan written by hand, for what the planner would not produce on demand. It flies at 5 m/s. */
export function planThrough(points = twoLines, { features = [], settings = {}, flight = {}, ...rest } = {}) {
  const flown = flightThrough(points, undefined, flight);
  for (const leg of flown.legs) leg.speedMps = 5;
  return {
    site: { features: [builder.home(0, 0), ...features] },
    settings: resolveSettings(settings),
    pattern: 'grid',
    captures: [testCapture],
    flights: [flown],
    check: {
      targetAreaM2: 8000,
      imagedPct: 100,
      withinHalfSpacingPct: 100,
      withinThreeQuartersPct: 100,
      gaps: [],
      promises: [{ code: 'imaged', state: 'kept', message: 'All of the ground is imaged' }],
      broken: [],
    },
    warnings: [],
    ...rest,
  };
}

export const exported = (plan, format, name = 'Field') => exportPlan(plan, format, { name });
export const warningCodes = (plan, format) => exported(plan, format).warnings.map(({ code }) => code);

/** An aircraft that is no preset, so any controller may fly it. It climbs and descends as ArduCopter does. */
export const ownAircraft = { massKg: 2, batteryWh: 150, flightTimeMin: 35, climbMps: 2.5, descentMps: 1.5 };

/** Each flight's file, read back. */
export function missionsOf(plan, format) {
  const { files } = exported(plan, format);
  return files.filter(({ flight }) => flight).map(({ bytes }) => readers[format](bytes));
}

/** From a point to a rectangle given as for `rectangle`; 0 inside it. */
export function clearanceM({ x, y }, [left, bottom, width, height]) {
  return Math.hypot(Math.max(left - x, 0, x - left - width), Math.max(bottom - y, 0, y - bottom - height));
}
