import { localFrame } from '../../main/geometry/local-frame.ts';
import { calibrationFrom, trackJ, type TrackPoint } from '../../main/planning/energy/flown-track.ts';
import { aircraftSchema, type Aircraft } from '../../shared/equipment/aircraft.ts';
import { joulesPerWh, powerOf } from '../../shared/equipment/power.ts';

interface LoggedFlight {
  aircraft: Aircraft;
  setSpeedMps: number;
  track: TrackPoint[];
  usedJ: number;
}
type Method = (flight: LoggedFlight) => Aircraft['calibration'] | null;

/** A Matrice 100 with a TB48D battery, as it was flown. The rating plays no part once it is calibrated. */
const matrice100 = { massKg: 3.68, batteryWh: 130, flightTimeMin: 20 };
/** Half of what it takes to hover: below this the aircraft is on the ground. */
const flyingW = 240;

/** The whole flights of `m100-power.csv`, from lift-off to touch-down. Its hovers and ground tests are left out. */
export function readPowerLog(csv: string): LoggedFlight[] {
  const [names, ...lines] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const byFlight = new Map<string, Record<string, number>[]>();
  for (const cells of lines.filter((cells) => cells[names.indexOf('route')].startsWith('R'))) {
    const id = cells[names.indexOf('flight')];
    if (!byFlight.has(id)) byFlight.set(id, []);
    byFlight.get(id)!.push(Object.fromEntries(names.map((name, i) => [name, Number(cells[i])])));
  }
  return [...byFlight.values()].map((all) => {
    const flying = all.map((row) => row.power_w > flyingW);
    const rows = all.slice(flying.indexOf(true), flying.lastIndexOf(true) + 1);
    const [first] = rows;
    const frame = localFrame([first.lon, first.lat]);
    return {
      aircraft: aircraftSchema.parse({ ...matrice100, massKg: matrice100.massKg + first.payload_g / 1000 }),
      setSpeedMps: first.set_speed_mps,
      track: rows.map((row) => ({
        ...frame.toMetres([row.lon, row.lat]),
        timeS: row.time_s,
        heightM: row.alt_m,
      })),
      usedJ: rows
        .slice(1)
        .reduce(
          (sum, row, i) => sum + ((row.power_w + rows[i].power_w) / 2) * (row.time_s - rows[i].time_s),
          0,
        ),
    };
  });
}

export const methods: Record<string, Method> = {
  'typed in': ({ aircraft, track, usedJ, setSpeedMps }) => ({
    minutes: (track[track.length - 1].timeS - track[0].timeS) / 60,
    batteryUsed: usedJ / (aircraft.batteryWh * joulesPerWh),
    speedMps: setSpeedMps,
  }),
  'from its log': (flight) => calibrationFrom(flight.aircraft, [flight]),
};

/** Calibrates on each flight in turn, and predicts every other with the same payload from its track. */
export function energyErrors(
  flights: LoggedFlight[],
  method: Method,
  paired: (knownMps: number, otherMps: number) => boolean = () => true,
) {
  const errors = flights.flatMap((known) => {
    const calibration = method(known);
    if (!calibration) throw new Error('A flight gave no calibration.');
    const power = powerOf({ ...known.aircraft, calibration }, known.setSpeedMps);
    return flights
      .filter((other) => other !== known && other.aircraft.massKg === known.aircraft.massKg)
      .filter((other) => paired(known.setSpeedMps, other.setSpeedMps))
      .map((other) => trackJ(power, other.track) / other.usedJ - 1);
  });
  const median = (values: number[]) => [...values].sort((a, b) => a - b)[values.length >> 1];
  return {
    pairs: errors.length,
    medianSize: median(errors.map(Math.abs)),
    bias: median(errors),
    worstUnder: Math.min(...errors),
    farUnderShare: errors.filter((error) => error <= -0.1).length / errors.length,
  };
}
