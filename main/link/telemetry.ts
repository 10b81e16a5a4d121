import type { Identity, Telemetry } from '../../shared/contract/link.ts';
import type { Fields, MessageName } from '../formats/mavlink/messages.ts';
import type { Connection } from './connection.ts';
import type { Sighting } from './follow-flight.ts';
import { requestStream } from './requests.ts';

const intervalsMs = { GLOBAL_POSITION_INT: 500, GPS_RAW_INT: 1000, SYS_STATUS: 1000 };
type Stream = keyof typeof intervalsMs;

/** An older reading is not shown as the present. */
const freshMs = 5000;
const unknown16 = 65_535;
const fix3d = 3;

/** Gives the aircraft's present state, for as long as the link is open. */
export function watchTelemetry(link: Connection): () => Telemetry {
  const latest = new Map<MessageName, { fields: unknown; at: number }>();
  const fresh = <Name extends Stream>(name: Name) => {
    const heard = latest.get(name);
    return heard && performance.now() - heard.at < freshMs ? (heard.fields as Fields<Name>) : null;
  };
  link.listen(({ name, fields }) => {
    if (name in intervalsMs) latest.set(name, { fields, at: performance.now() });
    if (name !== 'HEARTBEAT') return;
    // Only what is missing is asked for, which leaves alone the rates that a ground station has chosen.
    for (const stream of Object.keys(intervalsMs) as Stream[]) {
      if (!fresh(stream)) requestStream(link, stream, intervalsMs[stream]);
    }
  });

  return () => {
    const [place, gps, status] = [fresh('GLOBAL_POSITION_INT'), fresh('GPS_RAW_INT'), fresh('SYS_STATUS')];
    return {
      armed: link.armed,
      silent: link.silent,
      pose: place && (!gps || gps.fix_type >= fix3d) ? poseIn(place) : null,
      batteryPct: status && status.battery_remaining >= 0 ? status.battery_remaining : null,
      batteryV: status && status.voltage_battery % unknown16 > 0 ? status.voltage_battery / 1000 : null,
    };
  };
}

/**
 * Reports each position once the heartbeat after it has come. Only then is it known that the aircraft had not
 * just left the mission.
 */
export function watchSightings(
  link: Connection,
  { autopilot }: Identity,
  see: (sighting: Sighting) => void,
): void {
  let waiting: Omit<Sighting, 'onMission'>[] = [];
  link.listen(({ name, fields }) => {
    if (name === 'GLOBAL_POSITION_INT') {
      const pose = poseIn(fields);
      if (pose) waiting.push({ position: pose.position, timeS: fields.time_boot_ms / 1000 });
    } else if (name === 'HEARTBEAT') {
      const onMission = link.armed && fliesMission(fields, autopilot);
      for (const each of waiting) see({ ...each, onMission });
      waiting = [];
    }
  });
}

/** An autopilot that does not know where it is says 0, 0. */
function poseIn({ lat, lon, relative_alt, hdg }: Fields<'GLOBAL_POSITION_INT'>): Telemetry['pose'] {
  if ((lat === 0 && lon === 0) || Math.abs(lat) > 90e7 || Math.abs(lon) > 180e7) return null;
  return {
    position: [lon / 1e7, lat / 1e7],
    heightM: relative_alt / 1000,
    headingDeg: hdg === unknown16 ? 0 : hdg / 100,
  };
}

/** ArduCopter's Auto is mode 3. PX4's Mission is sub-mode 4 of mode 4, in the two highest bytes. */
function fliesMission({ custom_mode }: Fields<'HEARTBEAT'>, autopilot: Identity['autopilot']): boolean {
  return autopilot === 'ardupilot' ? custom_mode === 3 : custom_mode >>> 16 === 0x0404;
}
