import { writeFrame } from '../../main/formats/mavlink/frame.ts';
import { photosOf, poseAtTime, trackOf } from '../../shared/photos.ts';

/** Made-up logs of one recording in every format, laid out as each program's source has it. */
export const startMs = Date.UTC(2025, 5, 14, 9, 30);
const stepS = 0.2;
const standingS = 10;
const volts = 16;
const groundM = 250;

/**
 * Moments a fifth of a second apart: ten seconds on the ground, a planned flight, and ten more. With `untilS`
 * the recording stops there. `fromS` is the time since the aircraft was switched on.
 */
export function recordingOf(
  plan,
  flight,
  { fromS = 100, untilS = Infinity, watts = 200, skipPhoto = () => false } = {},
) {
  const track = trackOf(flight);
  const photos = photosOf(flight, plan.captures).filter((_, i) => !skipPhoto(i));
  const moments = [];
  for (let i = 0; i * stepS < Math.min(flight.durationS + 2 * standingS, untilS + standingS); i++) {
    const flownS = i * stepS - standingS;
    const { position, heightM, headingDeg } = poseAtTime(track, flownS);
    const flying = flownS >= 0 && flownS <= flight.durationS;
    moments.push({
      timeS: fromS + i * stepS,
      lon: position[0],
      lat: position[1],
      heightM,
      yawDeg: (headingDeg + 360) % 360,
      armed: flownS >= -5 && flownS <= flight.durationS + 5,
      flying,
      amps: flying ? watts / volts : 0.5,
      left: 1 - (0.5 * Math.min(Math.max(flownS, 0), flight.durationS)) / flight.durationS,
      photo: photos[0]?.timeS <= flownS && !!photos.shift(),
    });
  }
  return moments;
}

const writers = {
  B: [1, 'writeUInt8'],
  b: [1, 'writeInt8'],
  H: [2, 'writeUInt16LE'],
  h: [2, 'writeInt16LE'],
  I: [4, 'writeUInt32LE'],
  i: [4, 'writeInt32LE'],
  f: [4, 'writeFloatLE'],
  d: [8, 'writeDoubleLE'],
  Q: [8, 'writeBigUInt64LE'],
  c: [2, 'writeInt16LE', 100],
  C: [2, 'writeUInt16LE', 100],
  e: [4, 'writeInt32LE', 100],
  L: [4, 'writeInt32LE', 1e7],
  n: [4],
  N: [16],
  Z: [64],
};

function pack(codes, values = []) {
  return Buffer.concat(
    [...codes].map((code, i) => {
      const [size, write, scale = 1] = writers[code];
      const bytes = Buffer.alloc(size);
      const value = 'fd'.includes(code) ? Number(values[i] ?? 0) : Math.round((values[i] ?? 0) * scale);
      if (write) bytes[write](code === 'Q' ? BigInt(value) : value);
      else bytes.write(values[i] ?? '');
      return bytes;
    }),
  );
}

const dataFlashTypes = {
  FMT: ['BBnNZ', 'Type,Length,Name,Format,Columns'],
  POS: ['QLLfff', 'TimeUS,Lat,Lng,Alt,RelHomeAlt,RelOriginAlt'],
  GPS: ['QBBIHBcLLeffffB', 'TimeUS,I,Status,GMS,GWk,NSats,HDop,Lat,Lng,Alt,Spd,GCrs,VZ,Yaw,U'],
  BAT: ['QBfffffcfBBB', 'TimeUS,Inst,Volt,VoltR,Curr,CurrTot,EnrgTot,Temp,Res,RemPct,H,SH'],
  CAM: ['QBHIHLLeeeccC', 'TimeUS,I,Img,GPSTime,GPSWeek,Lat,Lng,Alt,RelAlt,GPSAlt,R,P,Y'],
  TRIG: ['QBHIHLLeeeccC', 'TimeUS,I,Img,GPSTime,GPSWeek,Lat,Lng,Alt,RelAlt,GPSAlt,R,P,Y'],
  EV: ['QB', 'TimeUS,Id'],
  ARM: ['QBIBB', 'TimeUS,ArmState,ArmChecks,Forced,Method'],
  IMU: ['QBffffff', 'TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ'],
};

/** As ArduCopter 4.7 writes it, less the types in `without`. `batteries` gives each monitor's share of the current. */
export function dataFlashOf(moments, { without = [], batteries = [1] } = {}) {
  const names = Object.keys(dataFlashTypes);
  const records = [];
  const write = (name, ...values) =>
    without.includes(name) ||
    records.push(Buffer.from([0xa3, 0x95, 128 + names.indexOf(name)]), pack(dataFlashTypes[name][0], values));
  for (const [name, [codes, labels]] of Object.entries(dataFlashTypes))
    write('FMT', 128 + names.indexOf(name), 3 + pack(codes).length, name, codes, labels);
  moments.forEach(({ timeS, lat, lon, heightM, yawDeg, armed, flying, amps, left, photo }, i) => {
    const [us, before, altM] = [timeS * 1e6, moments[i - 1], groundM + heightM];
    const gpsMs = startMs + 1000 * timeS + 18_000 - Date.UTC(1980, 0, 6);
    if (before && armed !== before.armed) write('ARM', us, armed);
    if (before && flying !== before.flying) write('EV', us, flying ? 28 : 18);
    write('IMU', us);
    write('POS', us, lat, lon, altM, heightM, heightM + 7);
    write('GPS', us, 0, 3, gpsMs % 604_800_000, Math.floor(gpsMs / 604_800_000), 14, 0.8, lat, lon, altM);
    batteries.forEach((share, id) =>
      write('BAT', us, id, volts, volts, share * amps, 0, 0, 0, 0, 100 * left),
    );
    for (const name of photo ? ['TRIG', 'CAM'] : [])
      write(name, us, 0, i, 0, 0, lat, lon, altM, heightM, altM, 0, 0, yawDeg);
  });
  return Buffer.concat(records);
}

/** `speedUp` is that of a simulator. `heard` says which photos' messages get through, and how often. */
export function tlogOf(moments, { system = 1, speedUp = 1, heard = () => 1 } = {}) {
  const records = [];
  let index = 0;
  moments.forEach(({ timeS, lat, lon, heightM, yawDeg, armed, flying, amps, left, photo }, i) => {
    const write = (name, fields, sender = { system, component: 1 }) => {
      const stamp = pack('Q', [1000 * startMs + (1e6 * timeS) / speedUp]).reverse();
      records.push(stamp, writeFrame(sender, i % 256, name, fields));
    };
    const [latE7, lonE7] = [Math.round(lat * 1e7), Math.round(lon * 1e7)];
    const battery = { current_battery: Math.round(100 * amps), battery_remaining: Math.round(100 * left) };
    write('HEARTBEAT', { autopilot: 8, base_mode: 192, system_status: 4 }, { system: 255, component: 190 });
    write('HEARTBEAT', { autopilot: 3, base_mode: armed ? 217 : 89, system_status: flying ? 4 : 3 });
    write('GLOBAL_POSITION_INT', {
      time_boot_ms: Math.round(1000 * timeS),
      lat: latE7,
      lon: lonE7,
      relative_alt: Math.round(1000 * heightM),
    });
    write('SYS_STATUS', { voltage_battery: 1000 * volts, ...battery });
    write('BATTERY_STATUS', {
      voltages: [...Array(4).fill(250 * volts), ...Array(6).fill(0xffff)],
      ...battery,
    });
    for (let n = photo ? heard(++index) : 0; n > 0; n--)
      write('CAMERA_FEEDBACK', { img_idx: index, lat: latE7, lng: lonE7, yaw: yawDeg });
  });
  return Buffer.concat(records);
}

const ulogCodes = {
  uint64_t: 'Q',
  uint32_t: 'I',
  uint8_t: 'B',
  int8_t: 'b',
  bool: 'B',
  float: 'f',
  double: 'd',
};
const ulogTopics = {
  vehicle_global_position: 'double lat;double lon;float alt;',
  vehicle_gps_position:
    'uint64_t time_utc_usec;double latitude_deg;double longitude_deg;double altitude_msl_m;uint8_t fix_type;',
  home_position: 'float alt;bool valid_alt;',
  vehicle_status: 'uint8_t arming_state;',
  vehicle_land_detected: 'bool landed;',
  battery_status: 'float voltage_v;float current_a;float remaining;bool connected;',
  camera_trigger: 'uint32_t seq;bool feedback;',
  camera_capture: 'uint32_t seq;double lat;double lon;int8_t result;',
};

/** As PX4 1.15 writes it, with fewer fields, less the topics in `without`. */
export function ulogOf(moments, { without = [], result = () => -1 } = {}) {
  const names = Object.keys(ulogTopics);
  const records = [Buffer.from('ULog\x01\x12\x35\x01', 'latin1'), pack('Q', [moments[0].timeS * 1e6])];
  const message = (letter, ...parts) => {
    const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
    records.push(pack('HB', [body.length, letter.charCodeAt(0)]), body);
  };
  message('B', Buffer.alloc(40));
  message('F', 'pair:uint8_t[2] both;');
  for (const name of names)
    message('F', `${name}:uint64_t timestamp;pair[2] spare;${ulogTopics[name]}uint8_t[3] _padding0;`);
  names.forEach((name, id) => message('A', pack('BH', [0, id]), name));
  let seq = 0;
  moments.forEach(({ timeS, lat, lon, heightM, armed, flying, amps, left, photo }, i) => {
    const write = (name, ...values) => {
      const codes = ulogTopics[name].match(/\w+(?= )/g).map((type) => ulogCodes[type]);
      if (!without.includes(name))
        message('D', pack(`HQI${codes.join('')}`, [names.indexOf(name), timeS * 1e6, 0, ...values]));
    };
    if (i === 0) write('home_position', groundM, 1);
    write('vehicle_status', armed ? 2 : 1);
    write('vehicle_land_detected', !flying);
    write('vehicle_global_position', lat, lon, groundM + heightM);
    write('vehicle_gps_position', 1000 * startMs + 1e6 * timeS, lat, lon, groundM + heightM, 3);
    write('battery_status', volts, amps, left, 1);
    if (!photo) return;
    for (const feedback of [0, 1]) write('camera_trigger', seq, feedback);
    write('camera_capture', seq, lat, lon, result(seq++));
  });
  return Buffer.concat(records);
}

function csvOf(header, moments, cells) {
  const rows = moments.map((moment) => {
    const date = new Date(startMs + 1000 * moment.timeS).toISOString().replace('T', ' ').slice(0, -1);
    return cells(moment, Math.round(1000 * (moment.timeS - moments[0].timeS)), date).join();
  });
  return Buffer.from([header, ...rows, ''].join('\n'));
}

export function airdataOf(moments, unit = 'meters') {
  const size = unit === 'feet' ? 0.3048 : 1;
  return csvOf(
    `time(millisecond),datetime(utc),latitude,longitude,height_above_takeoff(${unit}),voltage(v), compass_heading(degrees),isPhoto,gimbal_pitch(degrees),battery_percent,current(A),altitude(${unit}),flycState,message`,
    moments,
    ({ lat, lon, heightM, yawDeg, amps, left, photo }, ms, date) => [
      ...[
        ms,
        date,
        lat,
        lon,
        heightM / size,
        volts,
        yawDeg,
        Number(photo),
        -90,
        Math.round(100 * left),
        amps,
      ],
      ...[(groundM + heightM) / size, 'Waypoint', photo ? '"Photo, taken"' : ''],
    ],
  );
}

export function litchiOf(moments, unit = 'm') {
  const size = unit === 'feet' ? 0.3048 : 1;
  return csvOf(
    `latitude,longitude,altitude(${unit}),time(millisecond),datetime(utc),datetime(local),voltage(v),home_latitude,yaw(deg),isflying,istakingphoto,remainPowerPercent,currentCurrent,currentVoltage,gimbalPitchRaw`,
    moments,
    ({ lat, lon, heightM, yawDeg, flying, amps, left, photo }, ms, date) => [
      ...[lat, lon, heightM / size, ms, date, '2001-01-01 00:00:00', volts, 1, yawDeg, Number(flying)],
      ...[Number(photo), Math.round(100 * left), -1000 * amps, 1000 * volts, -900],
    ],
  );
}
