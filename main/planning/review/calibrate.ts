import type { Calibrated } from '../../../shared/contract/logs.ts';
import { aircraftSchema, type Aircraft } from '../../../shared/equipment/aircraft.ts';
import { joulesPerWh, powerOf } from '../../../shared/equipment/power.ts';
import { usedJ, type LoggedFlight } from '../../../shared/logbook.ts';
import { Refusal, type Problem } from '../../../shared/problem.ts';
import { formatCount, formatEnergy, formatNumber } from '../../../shared/units.ts';
import { localFrame } from '../../geometry/local-frame.ts';
import { calibrationFrom, trackJ, type TrackPoint } from '../energy/flown-track.ts';

/** A shorter flight is mostly take-off and landing. */
const shortestS = 60;
/** The energy is that of the whole flight, so the track must be too. */
const leastTracked = 0.97;
/** Over a smaller share, a gauge that reads whole per cents tells too little of the battery's size. */
const leastDrain = 0.2;
/** A battery is taken to be smaller than its label only if it is so by more than the gauge's error. */
const gaugeError = 0.05;
/** A calibration that stretches the rated flight time by more than this is of some other aircraft. */
const mostGain = 1.5;
/** One that leaves less than this share of it may be too, but errs on the safe side. */
const usualLeastShare = 0.45;

/** What the planner's model charges for the track that was flown; null without a whole track and its heights. */
export function predictedJ(flight: LoggedFlight, aircraft: Aircraft, surveyMps: number): number | null {
  const track = pointsOf(flight);
  return track && Math.round(trackJ(powerOf(aircraft, surveyMps), track));
}

/** The aircraft with the one calibration that best accounts for the energy of all these flights. */
export function calibrate({ calibration: _, ...rated }: Aircraft, flights: LoggedFlight[]): Calibrated {
  const batteryWh = gaugedWh(flights, rated);
  const usable = flights.flatMap((flight) => {
    const [track, joules] = [pointsOf(flight), usedJ(flight, batteryWh)];
    return track && joules !== null && flight.durationS >= shortestS ? [{ track, usedJ: joules }] : [];
  });
  if (usable.length === 0) {
    throw cannot(
      'Calibrating takes a flight of a minute or more whose log has its track, its height, and its current or battery level.',
    );
  }
  const found = calibrationFrom({ ...rated, batteryWh }, usable);
  const calibration = found && { ...found, minutes: Math.round(100 * found.minutes) / 100 };
  const aircraft = aircraftSchema.safeParse({ ...rated, batteryWh, calibration }).data;
  if (!aircraft?.calibration || aircraft.calibration.minutes > mostGain * rated.flightTimeMin) {
    const joules = usable.reduce((sum, flight) => sum + flight.usedJ, 0);
    const seconds = usable.reduce(
      (sum, { track }) => sum + track[track.length - 1].timeS - track[0].timeS,
      0,
    );
    const ratedW = (rated.batteryWh * joulesPerWh) / (rated.flightTimeMin * 60);
    throw cannot(
      `These flights drew ${formatNumber(joules / seconds)} W, and ${rated.name ?? 'this aircraft'} should draw about ${formatNumber(ratedW)} W. Choose the aircraft that flew them, or check its mass, its battery and its current sensor.`,
    );
  }
  const warnings: Problem[] = [];
  if (aircraft.calibration.minutes < usualLeastShare * rated.flightTimeMin) {
    const message = `A full battery now lasts ${formatNumber(aircraft.calibration.minutes)} min, against a rated ${formatNumber(rated.flightTimeMin)} min. Check that the logs are this aircraft's.`;
    warnings.push({ code: 'calibration-far-off', message });
  }
  if (batteryWh < rated.batteryWh) {
    const [gauged, label] = [batteryWh, rated.batteryWh].map((wh) => formatEnergy(wh * joulesPerWh));
    const message = `By its own gauge the battery holds ${gauged}, which now takes the place of ${label}.`;
    warnings.push({ code: 'battery-smaller', message });
  }
  if (usable.length < flights.length) {
    const message = `${formatCount(flights.length - usable.length, 'flight')} did not count, being under a minute or without a track or energy.`;
    warnings.push({ code: 'flights-left-out', message });
  }
  return { aircraft, flights: usable.length, warnings };
}

/**
 * What the battery really holds, where that is less than its label. Only DJI's gauge measures that: an autopilot works its per cent out from a
 * capacity that was typed in.
 */
function gaugedWh(flights: LoggedFlight[], { batteryWh }: Aircraft): number {
  let [joules, drain] = [0, 0];
  for (const { format, energyJ, batteryUsed } of flights) {
    if (energyJ === null || batteryUsed === null || !['airdata', 'litchi'].includes(format)) continue;
    [joules, drain] = [joules + energyJ, drain + batteryUsed];
  }
  const wh = Math.round((10 * joules) / joulesPerWh / drain) / 10;
  return drain >= leastDrain && wh < (1 - gaugeError) * batteryWh ? wh : batteryWh;
}

function pointsOf({ airborne, durationS, lengthM, track }: LoggedFlight): TrackPoint[] | null {
  if (!airborne || lengthM === null || track.length < 2) return null;
  const frame = localFrame([track[0][1], track[0][2]]);
  const points = track.flatMap(([timeS, lon, lat, heightM]) =>
    heightM === null ? [] : [{ ...frame.toMetres([lon, lat]), timeS, heightM }],
  );
  const spanS = points.length > 0 ? points[points.length - 1].timeS - points[0].timeS : 0;
  return spanS >= leastTracked * durationS ? points : null;
}

const cannot = (message: string) => new Refusal('input', { code: 'cannot-calibrate', message });
