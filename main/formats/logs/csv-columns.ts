import type { LogFormat } from '../../../shared/logbook.ts';

const feet = 0.3048;
const lengths = { m: 1, meters: 1, metres: 1, ft: feet, feet };
const plain = { '': 1 };
const angles = { '': 1, deg: 1, degrees: 1 };

/** For each quantity, the columns that may hold it, best first: their names, and what each unit is worth. */
const candidates = {
  timeS: [
    [/^(time|t)$/, { s: 1, sec: 1, second: 1, seconds: 1, ms: 1e-3, millisecond: 1e-3, milliseconds: 1e-3 }],
  ],
  date: [[/^datetime$/, { utc: 1 }]],
  lat: [[/^lat(itude)?$/, angles]],
  lon: [[/^(lon|lng|longitude)$/, angles]],
  heightM: [
    [/^(height|heightabovetakeoff|altrel)$/, lengths],
    [/^ascent$/, lengths],
  ],
  altitudeM: [[/^(alt|altitude|altitudeabovesealevel)$/, lengths]],
  watts: [[/^power$/, { w: 1 }]],
  volts: [
    [/^voltage$/, { v: 1, mv: 1e-3 }],
    [/^currentvoltage$/, { '': 1e-3 }],
  ],
  amps: [
    [/^current$/, { a: 1, ma: 1e-3 }],
    [/^currentcurrent$/, { '': 1e-3 }],
  ],
  left: [[/^(batterypercent|remainpowerpercent)$/, { '': 0.01 }]],
  flying: [[/^isflying$/, plain]],
  photo: [[/^(isphoto|istakingphoto)$/, plain]],
  yawDeg: [[/^(compassheading|yaw)$/, angles]],
  pitchDeg: [
    [/^gimbalpitch$/, angles],
    [/^gimbalpitchraw$/, { '': 0.1 }],
  ],
  flight: [[/^flight$/, plain]],
} satisfies Record<string, [name: RegExp, units: Record<string, number>][]>;

export type Quantity = keyof typeof candidates;
export type Columns = Partial<Record<Quantity, { index: number; scale: number }>>;

/** What a header says, or null if it is not that of a log. A column in an unknown unit is not read. */
export function columnsOf(header: string[]): { format: LogFormat; columns: Columns } | null {
  const labels = header.map(labelOf);
  const columns: Columns = {};
  for (const [quantity, choices] of Object.entries(candidates)) {
    [columns[quantity as Quantity]] = choices.flatMap(([pattern, units]) =>
      labels.flatMap(({ name, unit }, index) =>
        pattern.test(name) && Object.hasOwn(units, unit)
          ? [{ index, scale: (units as Record<string, number>)[unit] }]
          : [],
      ),
    );
  }
  const { timeS, date, lat, lon, watts, amps } = columns;
  if (!(timeS || date) || !((lat && lon) || watts || amps)) return null;
  const has = (pattern: RegExp) => labels.some(({ name }) => pattern.test(name));
  // Litchi's altitude is above take-off; Airdata's is above the sea.
  if (has(/^(isflying|istakingphoto|remainpowerpercent)$/))
    return { format: 'litchi', columns: { ...columns, heightM: columns.altitudeM ?? columns.heightM } };
  const isAirdata =
    has(/^(isphoto|flycstate|ascent|batterypercent)$/) || (date && has(/^heightabovetakeoff$/));
  return { format: isAirdata ? 'airdata' : 'table', columns };
}

/** `Height above takeoff (feet)`, `altitude[m]` or `time_s`. */
function labelOf(cell: string): { name: string; unit: string } {
  const text = cell.normalize('NFKC').trim().toLowerCase();
  const [, name = text, unit = ''] =
    /^(.*)[([](.*)[)\]]$/.exec(text) ?? /^(.*)_(m?[sva]|m|ft|w|deg)$/.exec(text) ?? [];
  return { name: name.replace(/[\s_-]/g, ''), unit: unit.trim() };
}
