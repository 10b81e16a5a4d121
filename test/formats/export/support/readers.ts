import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { expect } from 'vitest';

// Readers that share no code with the writers. Each refuses what its controller would, and gives a mission:
// { points, finish, fence }. A point has its place and `cutM`, how early the aircraft turns, and then what happens
// on reaching it: `speedMps`, `climbMps`, `descentMps`, `pitchDeg`, `shoot`, and `triggerM` (0 stops the distance trigger).

export const textOf = (bytes) => new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);

export const readers = {
  ardupilot: (bytes) => mavlinkMission(waypointRows(bytes).slice(1), 'ardupilot'),
  'qgc-ardupilot': (bytes) => readPlan(bytes, 'ardupilot'),
  'qgc-px4': (bytes) => readPlan(bytes, 'px4'),
  'dji-pilot': (bytes) => readWpml(bytes, 65_535),
  'dji-fly': (bytes) => readWpml(bytes, 99),
  litchi: readLitchi,
};

export function waypointRows(bytes) {
  const [header, ...lines] = textOf(bytes).replace(/\n$/, '').split('\n');
  expect(header).toBe('QGC WPL 110');
  return lines.map((line, i) => {
    expect(line).toMatch(/^(-?\d+(\.\d+)?\t){11}1$/);
    const [index, current, frame, command, ...params] = line.split('\t').map(Number);
    expect([index, current, frame]).toEqual(i === 0 ? [0, 1, 0] : [i, 0, 3]);
    return { frame, command, params: params.slice(0, 7) };
  });
}

export function readFenceFile(bytes) {
  const rows = waypointRows(bytes).slice(1);
  const polygons = [];
  while (rows.length > 0) {
    const [{ command, params }] = rows;
    const corners = rows.splice(0, params[0]);
    expect(corners.map((row) => [row.command, row.params[0]])).toEqual(
      Array(params[0]).fill([command, params[0]]),
    );
    expect([5001, 5002]).toContain(command);
    polygons.push({
      inclusion: command === 5001,
      ring: corners.map((row) => [row.params[5], row.params[4]]),
    });
  }
  return polygons;
}

function readPlan(bytes, firmware) {
  const { fileType, version, mission, geoFence, rallyPoints } = JSON.parse(textOf(bytes));
  expect([fileType, version, geoFence.version, rallyPoints.version]).toEqual(['Plan', 1, 2, 2]);
  expect(mission.firmwareType).toBe(firmware === 'px4' ? 12 : 3);
  expect(mission.plannedHomePosition.map((value) => typeof value)).toEqual(['number', 'number', 'number']);
  expect([mission.cruiseSpeed, mission.hoverSpeed].every(Number.isInteger)).toBe(true);
  for (const { command, frame, params, Altitude } of mission.items) {
    const placed = [16, 17, 21, 22].includes(command);
    expect([params.length, frame, Altitude]).toEqual(placed ? [7, 3, params[6]] : [7, 2, undefined]);
  }
  const fence = geoFence.polygons.map(({ inclusion, polygon }) => ({
    inclusion,
    ring: polygon.map(([lat, lon]) => [lon, lat]),
  }));
  return { ...mavlinkMission(mission.items, firmware), fence };
}

function mavlinkMission(items, firmware) {
  expect(items.length).toBeLessThanOrEqual(firmware === 'px4' ? 500 : 649);
  expect(items[0].command).toBe(22);
  expect(items[1].command).toBe(205);
  const first = items.findIndex(({ command }) => command === 16);
  const points = [];
  // What is commanded on the way to the first waypoint counts from there.
  for (const { command, params } of [items[first], ...items.slice(1, first), ...items.slice(first + 1, -1)]) {
    const point = points.at(-1);
    if (firmware === 'ardupilot') expect(params).not.toContain(null);
    if (command === 16) {
      const [holdS, radiusM, , yaw, lat, lon, heightM] = params;
      if (firmware === 'px4') expect(yaw).toBeNull();
      const cutM = holdS > 0 ? 0 : firmware === 'px4' ? radiusM || 10 : 2;
      const keepsHeight = firmware === 'ardupilot' && Math.trunc(heightM * 100) === 0;
      points.push({
        position: [lon, lat],
        heightM: keepsHeight ? point.heightM : heightM,
        cutM,
        holdS,
      });
    } else if (command === 178) {
      // PX4 would take a rate of climb for the speed over the ground.
      expect(firmware === 'px4' ? [1] : [1, 2, 3]).toContain(params[0]);
      point[['speedMps', 'climbMps', 'descentMps'][params[0] - 1]] = params[1];
    } else if (command === 205) Object.assign(point, { pitchDeg: params[6] === 2 ? params[0] : NaN });
    else if (command === 206) Object.assign(point, { triggerM: params[0], shoot: params[2] === 1 });
    else expect.unreachable(`command ${command}`);
  }
  expect(items[0].params[6]).toBe(points[0].heightM);
  const { command, params } = items.at(-1);
  const [lon, lat] = points.at(-1).position;
  if (command !== 20) expect(params.slice(4, 6)).toEqual([lat, lon]);
  const finish = { 21: 'land', 20: 'return', 17: 'hover' }[command];
  return { points, finish, count: items.length, autopilot: firmware };
}

/** A tree of { name, attributes, text, children }. Throws on anything that is not well-formed. */
export function parseXml(text) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [{ children: [], text: '' }];
  parser.on('opentag', ({ local, attributes }) => {
    const node = { name: local, attributes, text: '', children: [] };
    open.at(-1).children.push(node);
    open.push(node);
  });
  parser.on('text', (piece) => (open.at(-1).text += piece));
  parser.on('closetag', () => open.pop());
  parser.write(text).close();
  return open[0].children[0];
}

export const findAll = (node, name) =>
  node.children.flatMap((child) => (child.name === name ? [child] : findAll(child, name)));
export const valueOf = (node, name) => findAll(node, name)[0]?.text.trim();

export function kmzParts(bytes) {
  const entries = unzipSync(bytes);
  expect(Object.keys(entries)).toEqual(['wpmz/template.kml', 'wpmz/waylines.wpml']);
  const [template, waylines] = Object.values(entries).map((entry) => parseXml(textOf(entry)));
  return { template, waylines };
}

function readWpml(bytes, maxCount) {
  const { waylines } = kmzParts(bytes);
  expect(valueOf(waylines, 'executeHeightMode')).toBe('relativeToStartPoint');
  const points = wpmlPoints(waylines, 'executeHeight');
  expect(points.length).toBeLessThanOrEqual(maxCount);
  const finish = { autoLand: 'land', goHome: 'return', noAction: 'hover' }[valueOf(waylines, 'finishAction')];
  return { points, finish, count: points.length };
}

export function wpmlPoints(root, heightTag) {
  const points = findAll(root, 'Placemark').map((mark, i) => {
    const number = (name) => Number(valueOf(mark, name));
    const stops = valueOf(mark, 'waypointTurnMode') === 'toPointAndStopWithDiscontinuityCurvature';
    expect([number('index'), number('useStraightLine'), number('waypointTurnDampingDist') === 0]).toEqual([
      i,
      1,
      stops,
    ]);
    expect(number('waypointSpeed') >= 1 && number('waypointSpeed') <= 15).toBe(true);
    return {
      position: valueOf(mark, 'coordinates').split(',').map(Number),
      heightM: number(heightTag),
      speedMps: number('waypointSpeed'),
      cutM: number('waypointTurnDampingDist'),
    };
  });
  findAll(root, 'actionGroup').forEach((group, id) => {
    const number = (name) => Number(valueOf(group, name));
    const [first, last] = [points[number('actionGroupStartIndex')], points[number('actionGroupEndIndex')]];
    expect(number('actionGroupId')).toBe(id);
    const funcs = findAll(group, 'actionActuatorFunc').map(({ text }) => text);
    if (valueOf(group, 'actionTriggerType') === 'multipleDistance') {
      expect(funcs).toEqual(['gimbalRotate', 'takePhoto']);
      first.pitchDeg = number('gimbalPitchRotateAngle');
      first.triggerM = number('actionTriggerParam');
      last.triggerM = 0;
    } else {
      expect([valueOf(group, 'actionTriggerType'), last]).toEqual(['reachPoint', first]);
      // A rounded corner is never reached.
      expect(first.cutM).toBe(0);
      if (funcs.includes('gimbalRotate')) first.pitchDeg = number('gimbalPitchRotateAngle');
      if (funcs.includes('takePhoto')) first.shoot = true;
    }
  });
  return points;
}

function readLitchi(bytes) {
  const [header, ...lines] = textOf(bytes)
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  expect(lines.length).toBeLessThanOrEqual(99);
  const points = lines.map((cells) => {
    expect(cells).toHaveLength(46);
    const row = Object.fromEntries(header.map((name, i) => [name, Number(cells[i])]));
    expect(row).toMatchObject({ altitudemode: 0, 'curvesize(m)': 0, photo_timeinterval: -1 });
    expect(row['speed(m/s)'] > 0 && row['speed(m/s)'] <= 15).toBe(true);
    expect(row['heading(deg)'] >= 0 && row['heading(deg)'] < 360).toBe(true);
    const actions = Array.from({ length: 15 }, (_, i) => [
      row[`actiontype${i + 1}`],
      row[`actionparam${i + 1}`],
    ]);
    return {
      position: [row.longitude, row.latitude],
      heightM: row['altitude(m)'],
      speedMps: row['speed(m/s)'],
      cutM: 0,
      pitchDeg: actions.find(([type]) => type === 5)?.[1],
      shoot: actions.some(([type]) => type === 1),
      // Set on every row, so the distance counts afresh on each leg.
      triggerM: Math.max(0, row.photo_distinterval),
    };
  });
  // The pilot sets the finish action; the file can only end over home.
  return { points, finish: 'land', count: points.length };
}
