import { describe, expect, test } from 'vitest';
import { distanceToSegment, ringArea, shapeContains } from '../../../main/geometry/point.ts';
import { rectangle } from '../../support/sites.ts';
import { builder, exported, missionsOf, ownAircraft, planThrough, twoLines } from './support/plans.ts';
import { readFenceFile } from './support/readers.ts';
import { simulate } from './support/simulate.ts';

const circle = (x, y, radius, corners) =>
  Array.from({ length: corners }, (_, i) => [
    x + radius * Math.cos((2 * Math.PI * i) / corners),
    y + radius * Math.sin((2 * Math.PI * i) / corners),
  ]);

describe.each(['ardupilot', 'qgc-px4'])('the geofence of %s', (format) => {
  function fenceAround(features, settings = {}) {
    const plan = planThrough(twoLines, {
      features,
      settings: { aircraft: ownAircraft, ...settings },
      flight: { homeElevationM: 0 },
    });
    const { files, warnings } = exported(plan, format);
    const [mission] = missionsOf(plan, format);
    const polygons = (mission.fence ?? (files[1] ? readFenceFile(files[1].bytes) : [])).map(
      ({ inclusion, ring }) => ({
        inclusion,
        ring: ring.map(builder.frame.toMetres),
      }),
    );
    const allows = ({ x, y }) =>
      polygons.every(({ inclusion, ring }) => shapeContains([ring], { x, y }) === inclusion);
    // Whatever the site, the fence must let the flight through, with room to drift.
    const offM = (p) =>
      Math.min(
        ...polygons.flatMap(({ ring }) => ring.map((a, i) => distanceToSegment(p, a, ring.at(i - 1)))),
      );
    const track = simulate(mission, builder.frame).track.filter((_, i) => i % 8 === 0);
    expect(track.filter((point) => !allows(point) || offM(point) < 1)).toEqual([]);
    return { polygons, allows, codes: warnings.map(({ code }) => code) };
  }

  test('is absent when the site has no zone and no fence', () => {
    expect(fenceAround([]).polygons).toEqual([]);
  });

  test('is each no-fly zone as it was drawn, clockwise, and the fence as an inclusion', () => {
    const { polygons, codes } = fenceAround([
      builder.noFly(rectangle(50, 80, 40, 30)),
      { ...builder.noFly(rectangle(150, 80, 40, 30)), enabled: false },
      builder.fence(rectangle(-50, -50, 400, 300).reverse()),
    ]);
    expect(
      polygons.map(({ inclusion, ring }) => [inclusion, ring.length, Math.round(ringArea(ring))]),
    ).toEqual([
      [true, 4, -120_000],
      [false, 4, -1200],
    ]);
    expect(codes).toEqual([]);
  });

  test('joins overlapping fences into one inclusion, which the flight may cross', () => {
    const { polygons, allows } = fenceAround([
      builder.fence(rectangle(-50, -50, 150, 200)),
      builder.fence(rectangle(90, 0, 200, 100)),
      builder.fence(rectangle(900, 0, 50, 50)),
    ]);
    expect(polygons.map(({ inclusion }) => inclusion)).toEqual([true]);
    expect(allows({ x: 200, y: -20 })).toBe(false);
  });

  test('makes an inclusion of the hole in a no-fly zone that the flight lies in', () => {
    const { polygons, allows } = fenceAround([
      builder.noFly(rectangle(-500, -500, 1200, 1200), rectangle(-40, -40, 300, 140)),
    ]);
    expect(polygons.map(({ inclusion }) => inclusion)).toEqual([true]);
    expect(allows({ x: -45, y: 0 })).toBe(false);
  });

  test('gives way, with a warning, where a path with no margin touches a zone', () => {
    const { allows, codes } = fenceAround([builder.noFly(rectangle(60, 50.01, 80, 60))]);
    expect(codes).toEqual(['geofence-gives-way']);
    expect(allows({ x: 100, y: 51.6 })).toBe(false);
  });

  test('simplifies a dense outline to what the autopilot holds, and still forbids all of the zone', () => {
    const outline = circle(120, 156, 100, 720);
    const { polygons, allows, codes } = fenceAround([builder.noFly(outline)]);
    expect(polygons[0].ring.length).toBeLessThanOrEqual(format === 'ardupilot' ? 69 : 63);
    expect(circle(120, 156, 99.99, 720).filter(([x, y]) => allows({ x, y }))).toEqual([]);
    expect(codes).toEqual(['geofence-simplified']);
  });

  test.runIf(format === 'ardupilot').each([
    [[69], false, []],
    [[70], false, ['geofence-simplified']],
    [[23, 23, 22], false, []],
    [[23, 23, 23], false, ['geofence-simplified']],
    [[37], true, []],
    [[38], true, ['geofence-simplified']],
  ])('counts the bytes of polygons with %j corners (small board: %s)', (corners, smallBoard, expected) => {
    const zones = corners.map((count, i) => builder.noFly(circle(150 * i, 200, 60, count)));
    const { polygons, codes } = fenceAround(zones, { smallBoard });
    expect(codes).toEqual(expected);
    expect(polygons.reduce((bytes, { ring }) => bytes + 2 + 8 * ring.length, 4)).toBeLessThanOrEqual(
      smallBoard ? 304 : 560,
    );
  });

  test('follows a 65 km edge along its parallel, as the map does', () => {
    const [, lat] = builder.at([0, 70]);
    const rings = [
      [
        [9, lat],
        [10, lat],
        [10, 54.5],
        [9, 54.5],
      ],
    ];
    const { allows, codes } = fenceAround([{ ...builder.noFly(rectangle(0, 0, 1, 1)), rings }]);
    expect([69.5, 70.5].map((y) => allows({ x: 100, y }))).toEqual([true, false]);
    expect(codes).toEqual([]);
  });

  test('is a wide box when every zone is far away, since the steps switch it on', () => {
    const { polygons } = fenceAround([builder.noFly(rectangle(30_000, 0, 50, 50))]);
    expect(polygons.map(({ inclusion, ring }) => [inclusion, ring.length])).toEqual([[true, 4]]);
  });

  test('keeps every zone, and warns, when they cannot be made to fit', () => {
    const zones = Array.from({ length: 30 }, (_, i) => builder.noFly(rectangle(200 * i, 300, 30, 30)));
    const { polygons, codes } = fenceAround(zones);
    expect(polygons).toHaveLength(30);
    expect(codes).toEqual(['geofence-too-large']);
  });
});
