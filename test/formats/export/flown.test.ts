import { describe, expect, test } from 'vitest';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { controllerLoad, djiFlyTimerS } from '../../../shared/controllers.ts';
import { resolveSettings } from '../../../shared/settings.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';
import { builder, clearanceM, controllerFormats, missionsOf, warningCodes } from './support/plans.ts';
import { photosShowing, simulate, span } from './support/simulate.ts';

const field = [30, 20, 330, 240];
const zone = [140, 90, 70, 60];
const targets = [
  ...controllerFormats.map((format) => [format, {}]),
  ['dji-fly', { djiFlyTrigger: 'waypoint' }],
];

/** Plans for a controller, exports, reads each file back and flies it. */
function fly(format, features, settings, { frame } = builder, terrain = undefined) {
  const resolved = resolveSettings({ effort: 'draft', formats: [format], ...settings });
  const plan = planSurvey({ features }, resolved, { terrain });
  const timerS =
    format === 'dji-fly' && resolved.djiFlyTrigger === 'timer' ? djiFlyTimerS(resolved) : Infinity;
  const missions = missionsOf(plan, format);
  const flown = missions.map((mission) => simulate(mission, frame, timerS));
  return { plan, missions, flown, photos: flown.flatMap(({ photos }) => photos) };
}

function spotsIn([left, bottom, width, height], stepM = 10) {
  const spots = [];
  for (let x = left; x <= left + width; x += stepM)
    for (let y = bottom; y <= bottom + height; y += stepM) spots.push([x, y]);
  return spots;
}

describe.each(targets)('%s %j, read back and flown', (format, options) => {
  test.each([
    ['grid', [9.5, 54.2]],
    ['rings', [179.998, -77.4]],
  ])('keeps the promises with the %s pattern at %j', (pattern, origin) => {
    const site = siteBuilder(origin);
    const features = [site.region(rectangle(...field)), site.noFly(rectangle(...zone)), site.home(0, 0)];
    const { plan, missions, flown, photos } = fly(format, features, { pattern, ...options }, site);

    expect(missions).toHaveLength(plan.flights.length);
    plan.flights.forEach((flight, i) => {
      const { places, track, lengthM } = flown[i];
      expect(controllerLoad(flight, plan.captures, plan.settings)).toBeLessThanOrEqual(1);
      for (const end of [places[0], places.at(-1)])
        expect(span(end, { x: 0, y: 0, z: 60 })).toBeLessThan(0.02);
      expect(warningCodes(plan, format)).not.toContain('photos-on-rounded-corners');
      expect(missions[i].finish).toBe('land');
      expect(lengthM).toBeLessThan(flight.lengthM * 1.001);
      // The same 5 cm as the promise allows.
      expect(track.filter((point) => clearanceM(point, zone) < 4.95)).toEqual([]);
    });
    expect(new Set(photos.map(({ pitchDeg }) => pitchDeg))).toEqual(new Set([-90]));
    const counts = spotsIn(field)
      .filter(([x, y]) => clearanceM({ x, y }, zone) > 5)
      .map((spot) => photosShowing(spot, photos, plan.settings.camera))
      .sort((a, b) => a - b);
    // 80 % front and 70 % side overlap put a spot in 5 photos on each of 3 lines; at the edge, in fewer.
    expect(counts[0]).toBeGreaterThanOrEqual(2);
    expect(counts[counts.length >> 1]).toBeGreaterThanOrEqual(14);
  });

  test('leaves no gap at low overlaps, with a height and a photo spacing for each region', () => {
    const [low, high] = [
      [30, 20, 160, 110],
      [260, 20, 200, 150],
    ];
    const features = [
      { ...builder.region(rectangle(...low)), heightM: 30 },
      { ...builder.region(rectangle(...high)), heightM: 80 },
      builder.home(0, 0),
    ];
    const { plan, photos } = fly(format, features, { sideOverlap: 0.2, frontOverlap: 0.55, ...options });
    for (const [ground, heightM] of [
      [low, 30],
      [high, 80],
    ]) {
      const level = photos.filter(({ z }) => Math.abs(z - heightM) < 0.5);
      expect(spotsIn(ground, 5).filter((spot) => !photosShowing(spot, level, plan.settings.camera))).toEqual(
        [],
      );
    }
  });

  test('holds its height over a ridge that falls away below home', () => {
    const groundM = (x) => 500 + 40 * Math.sin(x / 90) - x / 5;
    const terrain = {
      cellM: 10,
      warnings: [],
      elevationM: (position) => groundM(builder.frame.toMetres(position).x),
    };
    const features = [builder.region(rectangle(30, 20, 450, 60)), builder.home(0, 0)];
    const { flown } = fly(format, features, { terrain: { follow: true }, ...options }, builder, terrain);
    const track = flown.flatMap((each) => each.track);
    expect(track.some(({ z }) => z < -20)).toBe(true);
    expect(track.filter(({ x, z }) => Math.abs(500 + z - groundM(x) - 60) > 5.3)).toEqual([]);
  });

  test('tilts the gimbal for a crosshatch, and writes the speed of each leg in wind', () => {
    const features = [builder.region(rectangle(30, 20, 120, 100)), builder.home(0, 0)];
    const settings = {
      crosshatch: { gimbalPitchDeg: -65 },
      speedMps: 14,
      wind: { speedMps: 7, fromDeg: 270 },
    };
    const { plan, flown, photos } = fly(format, features, { ...settings, ...options });
    expect(new Set(photos.map(({ pitchDeg }) => pitchDeg))).toEqual(new Set([-65]));

    const [{ waypoints, legs }] = plan.flights;
    const places = waypoints.map(({ position }) => builder.frame.toMetres(position));
    expect(new Set(legs.map(({ speedMps }) => speedMps)).size).toBeGreaterThan(1);
    legs.forEach(({ speedMps, capture }, i) => {
      if (capture !== null && options.djiFlyTrigger) return;
      const [a, b] = [places[i], places[i + 1]];
      const headingRad = Math.atan2(b.x - a.x, b.y - a.y);
      const midway = flown[0].track.filter(
        (p) =>
          Math.hypot(p.x - (a.x + b.x) / 2, p.y - (a.y + b.y) / 2) < 0.3 &&
          Math.cos(p.headingRad - headingRad) > 0.9999,
      );
      expect(midway.map((p) => p.speedMps)).toContainEqual(expect.closeTo(speedMps, 1));
    });
  });
});

test.each([
  ['litchi', 99],
  ['dji-fly', 99],
])('choosing %s cuts a job of many lines into flights that fit', (format, limit) => {
  const features = [builder.region(rectangle(10, 10, 150, 650)), builder.home(0, 0)];
  const settings = { pattern: 'grid', gridAngleDeg: 90, heightM: 25, energy: {} };
  const { missions } = fly(format, features, settings);
  expect(missions.length).toBeGreaterThan(1);
  const counts = missions.map(({ count }) => count);
  expect(Math.max(...counts)).toBeLessThanOrEqual(limit);
  expect(missions.length).toBeLessThanOrEqual(Math.ceil(counts.reduce((a, b) => a + b) / limit) + 1);
});
