import { frameStream } from '../../../main/formats/mavlink/frame-stream.ts';
import { writeFrame } from '../../../main/formats/mavlink/frame.ts';

const float = 9;
const whole = 6;
const typed = (type, values) => Object.entries(values).map(([name, value]) => [name, { value, type }]);

export const stockParameters = {
  ardupilot: [
    ...typed(whole, { RTL_ALT: 1500, LAND_SPEED: 50, FS_THR_ENABLE: 1, FS_OPTIONS: 16, WP_YAW_BEHAVIOR: 2 }),
    ...typed(whole, { FENCE_ENABLE: 0, FENCE_TYPE: 7, FENCE_ACTION: 1, CAM1_TYPE: 1 }),
    ...typed(float, { WPNAV_SPEED: 1000, WPNAV_RADIUS: 200, WPNAV_SPEED_UP: 250, WPNAV_SPEED_DN: 150 }),
  ],
  px4: [
    ...typed(whole, { NAV_RCL_ACT: 2, COM_RCL_EXCEPT: 0, GF_ACTION: 2, TRIG_MODE: 0 }),
    ...typed(float, { RTL_RETURN_ALT: 30, MPC_XY_CRUISE: 5, MPC_XY_VEL_MAX: 12 }),
    ...typed(float, { MPC_Z_V_AUTO_UP: 3, MPC_Z_V_AUTO_DN: 1.5 }),
  ],
};

const modes = {
  ardupilot: { mission: 3, return: 6, manual: 0 },
  px4: { mission: 0x04040000, return: 0x05040000, manual: 0x00010000 },
};
const placed = [16, 17, 21, 22];

/**
 * An autopilot of our own. As ArduPilot it follows the recordings of the simulator; as PX4, that firmware's
 * source. Tests read and change its fields; `store` may spoil an item, and `onMessage` sees each that arrives.
 */
export function testAutopilot(kind = 'ardupilot', options = {}) {
  const px4 = kind === 'px4';
  const self = {
    system: 1,
    type: 2,
    armed: false,
    mode: 'manual',
    position: [9.5, 54.2],
    heightM: 0,
    bootMs: 0,
    batteryPct: 87,
    roomItems: 650,
    roomCorners: 69,
    /** The mission and the fence. */
    lists: [[], []],
    parameters: new Map(structuredClone(stockParameters[kind])),
    heard: [],
    store: (item) => item,
    onMessage: () => {},
    ...options,
    start,
    stop: () => clearInterval(timer),
    receive: (bytes) => read(bytes).forEach(take),
    report,
  };
  const read = frameStream();
  const streams = new Set();
  let [write, timer, sequence] = [() => {}, undefined, 0];
  /** The upload, and PX4's download, that is under way. */
  let [taking, giving] = [null, null];
  let lastTaken = null;

  const say = (name, fields) =>
    write(writeFrame({ system: self.system, component: 1 }, sequence++, name, fields));
  const tell = (name, fields) => say(name, { ...fields, target_system: 255, target_component: 190 });
  const ack = (type, mission_type) => tell('MISSION_ACK', { type, mission_type });
  const warn = (text) => say('STATUSTEXT', { severity: 4, text });

  function start(send) {
    write = send;
    clearInterval(timer);
    let ticks = 0;
    timer = setInterval(() => {
      if (ticks++ % 4 === 0) report();
      const now = Date.now();
      if (giving && now - giving.heardAt > 5000) giving = null;
      if (!taking) return;
      if (now - taking.heardAt > (px4 ? 5000 : 8000)) {
        if (!px4) ack(15, taking.type);
        taking = null;
      } else if (now - taking.askedAt >= (px4 ? 250 : 1000)) request();
    }, 250);
  }

  function report() {
    const [lon, lat] = (self.position ?? [0, 0]).map((degrees) => Math.round(degrees * 1e7));
    const relative_alt = Math.round(self.heightM * 1000);
    if (streams.has(33))
      say('GLOBAL_POSITION_INT', { lat, lon, relative_alt, hdg: 9000, time_boot_ms: self.bootMs });
    if (streams.has(24)) say('GPS_RAW_INT', { fix_type: self.position ? 3 : 1 });
    if (streams.has(1)) say('SYS_STATUS', { battery_remaining: self.batteryPct, voltage_battery: 16_200 });
    say('HEARTBEAT', {
      type: self.type,
      autopilot: px4 ? 12 : 3,
      base_mode: self.armed ? 209 : 81,
      custom_mode: modes[kind][self.mode],
      mavlink_version: 3,
    });
  }

  function request() {
    taking.askedAt = Date.now();
    tell(px4 ? 'MISSION_REQUEST_INT' : 'MISSION_REQUEST', {
      seq: taking.items.length,
      mission_type: taking.type,
    });
  }

  function take({ message, system }) {
    self.heard.push({ ...message, system });
    self.onMessage(message);
    handlers[message.name]?.(message.fields, message.fields.mission_type);
  }

  const handlers = {
    COMMAND_LONG({ command, param1 }) {
      if (command === 511) streams.add(param1);
      if (command === 512) say('AUTOPILOT_VERSION', { flight_sw_version: px4 ? 0x010f04ff : 0x04070000 });
    },

    PARAM_REQUEST_READ({ param_id }) {
      const { value, type } = self.parameters.get(param_id) ?? {};
      if (!type) return;
      const bytes = Buffer.alloc(4);
      if (px4 && type === whole) bytes.writeInt32LE(value);
      else bytes.writeFloatLE(value);
      say('PARAM_VALUE', { param_id, param_value: bytes.readFloatLE(), param_type: type });
    },

    PARAM_SET({ param_id, param_value, param_type }) {
      const parameter = self.parameters.get(param_id);
      if (!parameter || (px4 && param_type !== parameter.type)) return;
      const bytes = Buffer.alloc(4);
      bytes.writeFloatLE(param_value);
      if (!parameter.readOnly)
        parameter.value = px4 && param_type === whole ? bytes.readInt32LE() : param_value;
      handlers.PARAM_REQUEST_READ({ param_id });
    },

    MISSION_CLEAR_ALL(_, type) {
      if (px4 && (taking || giving)) return;
      if (taking?.type === type) taking = null;
      self.lists[type] = [];
      ack(0, type);
    },

    MISSION_COUNT({ count }, type) {
      if (px4 && (giving || taking?.items.length > 0)) return ack(1, type);
      if (count > (px4 && type === 1 ? self.roomCorners : self.roomItems)) {
        ack(4, type);
        return px4 || warn(`Only ${self.roomItems} items are supported`);
      }
      if (!px4 && type === 0) self.lists[0].splice(count);
      taking = { type, count, items: [], heardAt: Date.now() };
      request();
    },

    MISSION_ITEM_INT(item, type) {
      if (taking?.type !== type) return ack(px4 && !taking && item.seq === lastTaken ? 0 : 1, type);
      if (item.seq !== taking.items.length) return px4 || ack(13, type);
      if (!px4 && !placed.includes(item.command) && Number.isNaN(item.param4)) {
        taking = null;
        return ack(9, type);
      }
      const { count, items } = taking;
      items.push(self.store(asStored(item, type), type));
      // ArduPilot writes a mission in place as it arrives, and everything else at the end.
      if (!px4 && type === 0) self.lists[0][item.seq] = items.at(-1);
      taking.heardAt = Date.now();
      if (items.length < count) return request();
      [taking, lastTaken] = [null, item.seq];
      if (type === 1 && count > self.roomCorners) {
        ack(1, type);
        return warn('Fence exceeds storage size');
      }
      self.lists[type] = items;
      if (type === 0 && self.objection) setTimeout(warn, 300, self.objection);
      ack(0, type);
    },

    MISSION_REQUEST_LIST(_, type) {
      if (!px4 && taking?.type === type) return ack(14, type);
      if (px4) {
        if (taking || (giving && giving.type !== type && giving.next < self.lists[giving.type].length))
          return;
        giving = { type, next: 0, heardAt: Date.now() };
      }
      tell('MISSION_COUNT', { count: self.lists[type].length, mission_type: type });
    },

    MISSION_REQUEST_INT({ seq }, type) {
      if (px4) {
        if (giving?.type !== type) return;
        if (seq !== giving.next && seq !== giving.next - 1) {
          giving = null;
          return ack(1, type);
        }
        Object.assign(giving, { next: seq + 1, heardAt: Date.now() });
      } else if (taking?.type === type) return ack(14, type);
      const item = self.lists[type][seq];
      if (item) tell('MISSION_ITEM_INT', { ...item, seq, mission_type: type });
      else ack(13, type);
    },

    MISSION_ACK({ type: result }, type) {
      if (giving?.type === type) giving = null;
      if (px4 && result === 15) taking = null;
    },
  };

  function asStored(item, type) {
    if (px4) return { ...item, frame: { 0: 5, 3: 6 }[item.frame] ?? item.frame };
    if (type === 1) return { ...item, frame: 0, autocontinue: 0 };
    if (item.seq === 0) return { ...item, x: item.x - 1234, y: item.y + 567, z: 41.3 };
    if (!placed.includes(item.command)) return { ...item, frame: 0 };
    const z = Math.trunc(Math.fround(item.z * 100)) / 100;
    return { ...item, z, param4: item.command === 21 ? 1 : 0 };
  }

  return self;
}
