import { expect, test } from 'vitest';
import { frameAt } from '../../../renderer/view3d/scene.ts';
import { shapesOf, volumeOf } from '../../../renderer/view3d/zone-volumes.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

const { at } = siteBuilder();
const frame = frameAt(at([0, 0]));
const square = rectangle(0, 0, 400, 400).map(at);
const limit = (value, datum, unit = 'm') => ({ value, unit, datum });

function drawn(zone, { role = 'no-fly', rings = [square], cutAt = null, ...setting } = {}) {
  const area = {
    role,
    name: 'Zone',
    rings,
    zone: zone && { rule: 'forbids', floor: null, ceiling: null, ...zone },
  };
  const usual = { frame, groundZ: ([x]) => x / 10, seaZ: -300, openZ: 200, colorOf: () => '#ff0000' };
  const shapes = shapesOf(volumeOf(area, frame, cutAt), { ...usual, ...setting });
  const ends = shapes.walls.flatMap((wall) => wall.ends);
  const distinct = (pick) => [
    ...new Set(
      ends.map(([[x, , z], topZ]) =>
        pick({ groundZ: x / 10, z, topZ })
          .map((m) => Math.round(m) + 0)
          .join(),
      ),
    ),
  ];
  const isOpen = shapes.walls.every(({ opacity }) => opacity[1] === 0);
  return {
    ...shapes,
    isOpen,
    overGround: distinct(({ groundZ, z, topZ }) => [z - groundZ, topZ - groundZ]),
    level: distinct(({ z, topZ }) => [z, topZ]),
  };
}

test('the pilot’s own zone stands on the ground and has no top', () => {
  const { walls, strokes, isOpen } = drawn(undefined);
  expect(walls.length).toBeGreaterThan(4);
  for (const [[x, , z]] of walls.flatMap(({ ends }) => ends)) expect(z).toBe(x / 10);
  expect([isOpen, strokes]).toEqual([true, []]);
});

test('limits above the ground follow it, and those above the sea are level', () => {
  expect(drawn({ floor: limit(50, 'AGL'), ceiling: limit(400, 'AGL', 'ft') }).overGround).toEqual(['50,122']);
  expect(drawn({ floor: limit(400, 'AMSL'), ceiling: limit(2000, 'AMSL', 'ft') }).level).toEqual(['100,310']);
});

test('a limit that is uncertain is drawn where it makes the zone deepest', () => {
  expect(drawn({ floor: limit(500, 'WGS84'), ceiling: limit(600, 'WGS84') }).level).toEqual(['90,410']);
});

test('a limit that cannot be placed is drawn as none, and is reported', () => {
  const zone = { floor: limit(400, 'AMSL'), ceiling: limit(500, 'AMSL') };
  expect(drawn(zone, { seaZ: null, groundZ: () => 0 })).toMatchObject({
    isUnplaced: true,
    isOpen: true,
    level: ['0,200'],
  });
  expect(drawn({ ceiling: limit(50, 'AGL') }, { groundZ: () => null })).toMatchObject({
    isUnplaced: true,
    isOpen: true,
    strokes: [],
  });
  expect(drawn({ ...zone, outOfReach: true }, { role: 'airspace', seaZ: null }).walls).toEqual([]);
});

test('a cap of nothing bars every height', () => {
  const { isOpen, level } = drawn({ rule: 'cap', ceiling: limit(0, 'AGL') }, { groundZ: () => 0 });
  expect([isOpen, level]).toEqual([true, ['0,200']]);
});

test('a ceiling leaves a hole open, and no wall stands where a zone was only cut off', () => {
  const rings = [square, rectangle(100, 100, 200, 200).map(at)];
  const { strokes } = drawn({ ceiling: limit(50, 'AGL') }, { rings });
  const offCentreM = strokes.map(({ from: [x, y] }) => Math.max(Math.abs(x - 200), Math.abs(y + 200)));
  expect(Math.min(...offCentreM)).toBeCloseTo(100, -1);

  const box = [
    [9.5, 54.2],
    [9.51, 54.2],
    [9.51, 54.21],
    [9.5, 54.21],
  ];
  const { walls } = drawn({}, { rings: [box], cutAt: [9.4, 54.2, 9.51, 54.21] });
  expect(new Set(walls.flatMap(({ ends }) => ends.map(([[x]]) => Math.round(x) + 0)))).toEqual(new Set([0]));
});
