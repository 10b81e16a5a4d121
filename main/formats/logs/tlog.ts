import { readFrame, type Frame } from '../mavlink/frame.ts';
import type { Message } from '../mavlink/messages.ts';
import { scanRecords, type Damage, type LogFile } from './log-file.ts';
import { fix3d, type Reading } from './reading.ts';
import type { Recorder } from './recorder.ts';
import { longestGapS } from './spans.ts';

/** A ground station's log: MAVLink frames, each after the microseconds since 1970 at which it came. */
const stampBytes = 8;
const longestFrameBytes = 280;

const autopilots = { ardupilot: 3, none: 8 };
const armedFlag = 128;
const systemStatus = { standby: 3, active: 4 };
const landedState = { unknown: 0, onGround: 1 };
const noVoltage = 0xffff;
/** Ranks are spaced so that each camera has its own. */
const cameras = 256;

export function isTlog(head: Buffer): boolean {
  for (let at = 0; at < head.length; at++) {
    const frame = frameAt(head, at);
    if (frame?.message && frameAt(head, at + stampBytes + frame.sizeBytes)) return true;
  }
  return false;
}

/** A station may have heard several aircraft. Each gets a recorder. */
export function readTlog(file: LogFile, newRecorder: () => Recorder): Promise<Damage> {
  const aircraft = new Map<number, Aircraft>();
  return scanRecords(file, { longestBytes: stampBytes + longestFrameBytes }, (bytes, at, lost) => {
    const frame = frameAt(bytes, at);
    // The checksum of an unknown message cannot be checked, so it is no place to find one's footing.
    if (!frame || (lost && !frame.message)) return 0;
    const { system, component, message } = frame;
    if (message) {
      if (!aircraft.has(system) && isOfAutopilot(message))
        aircraft.set(system, new Aircraft(component, newRecorder()));
      const cameS = (bytes.readUInt32BE(at) * 2 ** 32 + bytes.readUInt32BE(at + 4)) / 1e6;
      aircraft.get(system)?.hear(cameS, component, message);
    }
    return stampBytes + frame.sizeBytes;
  });
}

function frameAt(bytes: Buffer, at: number): Frame | null {
  const frame = readFrame(bytes, at + stampBytes);
  return frame === 'short' ? null : frame;
}

function isOfAutopilot({ name, fields }: Message): boolean {
  return name === 'HEARTBEAT' ? fields.autopilot !== autopilots.none : name === 'GLOBAL_POSITION_INT';
}

class Aircraft {
  /** The last message that told the autopilot's own time. */
  #anchor: { cameS: number; bootS: number; timeS: number } | null = null;
  #tellsLanding = false;
  #batteryHeardS = -Infinity;

  constructor(
    private readonly component: number,
    private readonly recorder: Recorder,
  ) {}

  hear(cameS: number, component: number, message: Message): void {
    if (component !== this.component && message.name !== 'CAMERA_IMAGE_CAPTURED') return;
    const bootS = message.name === 'GLOBAL_POSITION_INT' ? message.fields.time_boot_ms / 1000 : null;
    const timeS = this.#timeOf(cameS, bootS);
    const reading = this.#readingOf(message, timeS, component);
    if (reading) this.recorder.add(timeS, { ...reading, utcMs: 1000 * cameS });
  }

  /** The autopilot's clock where it runs on, since a radio delays frames and a simulator runs fast. */
  #timeOf(cameS: number, bootS: number | null): number {
    const anchor = (this.#anchor ??= { cameS, bootS: bootS ?? Infinity, timeS: cameS });
    if (bootS === null) return anchor.timeS + cameS - anchor.cameS;
    const timeS = anchor.timeS + (bootS > anchor.bootS ? bootS - anchor.bootS : cameS - anchor.cameS);
    this.#anchor = { cameS, bootS, timeS };
    return timeS;
  }

  #readingOf({ name, fields }: Message, timeS: number, component: number): Reading | undefined {
    switch (name) {
      case 'HEARTBEAT': {
        // ArduPilot is on standby until it has left the ground; PX4 only until it is armed.
        const { standby, active } = systemStatus;
        const tells =
          !this.#tellsLanding &&
          fields.autopilot === autopilots.ardupilot &&
          [standby, active].includes(fields.system_status);
        return {
          armed: (fields.base_mode & armedFlag) > 0,
          flying: tells ? fields.system_status === active : undefined,
        };
      }
      case 'EXTENDED_SYS_STATE':
        if (fields.landed_state === landedState.unknown) return undefined;
        this.#tellsLanding = true;
        return { flying: fields.landed_state !== landedState.onGround };
      case 'GLOBAL_POSITION_INT':
        return { position: [fields.lon / 1e7, fields.lat / 1e7], heightM: fields.relative_alt / 1000 };
      case 'GPS_RAW_INT':
        if (fields.fix_type < fix3d) return undefined;
        return { rank: 1, position: [fields.lon / 1e7, fields.lat / 1e7], altitudeM: fields.alt / 1000 };
      case 'SYS_STATUS':
        // It repeats one of the batteries that BATTERY_STATUS tells of.
        if (timeS - this.#batteryHeardS < longestGapS) return undefined;
        return batteryOf(0, [fields.voltage_battery], fields);
      case 'BATTERY_STATUS': {
        const reading = batteryOf(fields.id, [...fields.voltages, ...fields.voltages_ext], fields);
        if (reading.battery.watts > 0) this.#batteryHeardS = timeS;
        return reading;
      }
      case 'CAMERA_FEEDBACK':
        return {
          rank: fields.cam_idx,
          photo: {
            index: fields.img_idx,
            position: [fields.lng / 1e7, fields.lat / 1e7],
            yawDeg: fields.yaw,
          },
        };
      case 'CAMERA_IMAGE_CAPTURED':
        return {
          rank: cameras + component,
          photo: {
            index: fields.image_index,
            position: [fields.lon / 1e7, fields.lat / 1e7],
            failed: fields.capture_result === 0,
          },
        };
      case 'CAMERA_TRIGGER':
        return { rank: 2 * cameras, photo: { index: fields.seq } };
    }
  }
}

/** The current is in hundredths of an ampere. It and the charge are -1 where they are not measured. */
function batteryOf(
  id: number,
  cellsMv: number[],
  fields: { current_battery: number; battery_remaining: number },
) {
  const volts = cellsMv.reduce((sum, mv) => sum + (mv === noVoltage ? 0 : mv), 0) / 1000;
  const watts = volts > 0 && fields.current_battery !== -1 ? (volts * fields.current_battery) / 100 : NaN;
  return { battery: { id, watts, left: fields.battery_remaining / 100 } };
}
