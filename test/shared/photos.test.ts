import { describe, expect, test } from 'vitest';
import { course, destination } from '../../shared/geo/geodesy.ts';
import {
  footprintOffsetsM,
  photoFootprint,
  photosOf,
  poseAtDistance,
  poseAtTime,
  trackOf,
} from '../../shared/photos.ts';
import { flightThrough, testCapture } from '../support/flights.ts';
import { siteBuilder } from '../support/sites.ts';

describe.each([
  ['in Europe', [9.5, 54.2]],
  ['at 77° S', [169.2, -77.45]],
  ['across the antimeridian', [179.9999, -16.8]],
])('%s', (_place, origin) => {
  const { frame } = siteBuilder(origin);
  const metres = (position) =>
    Object.values(frame.toMetres(position)).map((n) => Math.round(n * 10) / 10 + 0);
  const flight = flightThrough(
    [
      [0, 0],
      [0, 5, 0],
      [25, 5, 0],
      [25, 20],
      [50, 20, 0],
      [50, 8],
      [0, 0],
    ],
    origin,
  );

  test('the trigger starts afresh with each run, fires on the straight distance, and ends with a photo', () => {
    expect(photosOf(flight, [testCapture]).map((photo) => metres(photo.position))).toEqual([
      [0, 5],
      [10, 5],
      [20, 5],
      [25, expect.closeTo(5 + Math.sqrt(75), 1)],
      [25, 20],
      [50, 20],
      [50, 10],
      [50, 8],
    ]);
  });

  test("the sensor's width lies across the track", () => {
    const [eastward] = photosOf(flight, [testCapture]);
    expect(photoFootprint(eastward, testCapture).map(metres)).toEqual([
      [30, 45],
      [30, -35],
      [-30, -35],
      [-30, 45],
    ]);
  });

  test('photos lie on the geodesic of a long leg', () => {
    const long = flightThrough(
      [
        [0, 0, 0],
        [4000, 500],
      ],
      origin,
    );
    for (const { position, headingDeg, alongM } of photosOf(long, [testCapture])) {
      expect(course(position, destination(long.home, headingDeg, alongM)).distanceM).toBeLessThan(0.002);
      expect(Math.abs(position[0])).toBeLessThanOrEqual(180);
    }
  });

  test('time and distance find the same place', () => {
    const track = trackOf(flight);
    expect(metres(poseAtDistance(track, 20).position)).toEqual([15, 5]);
    expect(poseAtDistance(track, 20).timeS).toBeCloseTo(22);
    expect(metres(poseAtTime(track, 22).position)).toEqual([15, 5]);
    expect(poseAtTime(track, 22).headingDeg).toBeCloseTo(90, 1);
    expect(metres(poseAtDistance(track, 1e6).position)).toEqual([0, 0]);
  });
});

test('a change of capture starts a new run', () => {
  const flight = flightThrough([
    [0, 0, 0],
    [15, 0, 1],
    [50, 0],
  ]);
  const photos = photosOf(flight, [testCapture, { ...testCapture, photoSpacingM: 20 }]);
  expect(photos.map((photo) => Math.round(photo.alongM))).toEqual([0, 10, 15, 15, 35, 50]);
});

test.each([
  ['a camera that lags', { camera: { minIntervalS: 1.2 } }, [0, 20, 34, 50]],
  ['Litchi, at each waypoint too', { formats: ['litchi'] }, [0, 10, 20, 25, 35, 45, 50]],
  ["DJI Fly's waypoints", { formats: ['dji-fly'], djiFlyTrigger: 'waypoint' }, [0, 8, 17, 25, 33, 42, 50]],
  ["DJI Fly's timer", { formats: ['dji-fly'], djiFlyTrigger: 'timer' }, [0, 20, 40]],
])('photos are placed for %s', (_, given, alongM) => {
  const flight = flightThrough([
    [0, 0, 0],
    [25, 0, 0],
    [25, 25],
  ]);
  const photos = photosOf(flight, [testCapture], { formats: [], camera: {}, ...given });
  expect(photos.map((photo) => Math.round(photo.alongM))).toEqual(alongM);
});

test('the aircraft climbs before the first waypoint and lands after the last', () => {
  const track = trackOf(
    flightThrough([
      [0, 0],
      [100, 0],
      [0, 0],
    ]),
  );
  expect([0, 10, 30, 55, 70, 99].map((timeS) => poseAtTime(track, timeS).heightM)).toEqual([
    0, 30, 60, 30, 0, 0,
  ]);
});

test('rising ground shrinks the footprint', () => {
  const flight = flightThrough(
    [
      [0, 0, 0],
      [0, 20],
    ],
    undefined,
    {
      ground: [
        [0, 0],
        [20, 30],
      ],
    },
  );
  const photos = photosOf(flight, [testCapture]);
  expect(photos.map((photo) => Math.round(photo.aboveGroundM))).toEqual([60, 45, 30]);
  expect(footprintOffsetsM(photos[2], testCapture)[1][0]).toBeCloseTo(20);
});

test('a tilted camera sees a trapezoid ahead', () => {
  // Tilted by half its field of view, the back edge lies straight below, and the front at tan 2a = 4/3.
  const gimbalPitchDeg = -90 + (Math.atan(0.5) * 180) / Math.PI;
  const [, front, back] = footprintOffsetsM(
    { headingDeg: 0, aboveGroundM: 60 },
    { ...testCapture, gimbalPitchDeg },
  );
  expect(back[1]).toBeCloseTo(0);
  expect(front[1]).toBeCloseTo(80);
  expect(front[0] / back[0]).toBeCloseTo(100 / 60);
});
