import { expect, test } from 'vitest';
import { photoShortfalls } from '../../../main/planning/promises/photo-shortfalls.ts';
import { camera, fieldJob, flightAlong, lines, make } from './support.ts';

const everySpot = 99;

/** Flies in steps of 2 cm and fires as an autopilot does, with the first trigger due after `phase` of a spacing. */
function firedPhotos(job, { waypoints, legs }, phase) {
  const spacingM = job.layers[0].capture.photoSpacingM;
  const points = waypoints.map(({ position, heightM }) => ({ ...make.frame.toMetres(position), z: heightM }));
  const photos = [];
  let dueM;
  legs.forEach(({ capture }, leg) => {
    if (capture !== 0) return;
    const [a, b] = [points[leg], points[leg + 1]];
    const lengthM = Math.hypot(b.x - a.x, b.y - a.y);
    const [dx, dy, dz] = ['x', 'y', 'z'].map((axis) => (b[axis] - a[axis]) / lengthM);
    const at = (m) => ({ x: a.x + dx * m, y: a.y + dy * m, z: a.z + dz * m, dx, dy });
    if (legs[leg - 1]?.capture !== 0) {
      photos.push(at(0));
      dueM = phase * spacingM;
    }
    for (let m = 0; m <= lengthM; m += 0.02) {
      const [here, last] = [at(m), photos.at(-1)];
      if (Math.hypot(here.x - last.x, here.y - last.y) < dueM - 0.02) continue;
      photos.push(here);
      dueM = spacingM;
    }
    if (legs[leg + 1]?.capture !== 0) photos.push(at(lengthM));
  });
  return photos;
}

/** Projects a place into a pinhole camera with a square sensor as wide as its focal length. */
function sees({ x, y, z, dx, dy }, spot, groundM, pitchDeg) {
  const tilt = ((90 + pitchDeg) * Math.PI) / 180;
  const aheadM = (spot.x - x) * dx + (spot.y - y) * dy;
  const depthM = (z - groundM) * Math.cos(tilt) + aheadM * Math.sin(tilt);
  const upM = aheadM * Math.cos(tilt) - (z - groundM) * Math.sin(tilt);
  return Math.max(Math.abs(upM), Math.abs((spot.x - x) * dy - (spot.y - y) * dx)) <= depthM / 2 + 0.05;
}

const zigzag = [
  [-10, 5],
  [90, 0, 0],
  [110, 20, 0],
  [30, 28, 0],
  [34, 36, 0],
  [-5, 40, 0],
  [0, 58],
  [95, 50, 0],
  [80, 62, 0],
];
const hills = ({ x, y }) => 7 * Math.sin(x / 25) + 5 * Math.sin(y / 15);

test.each([
  ['on level ground', {}, {}],
  ['over a canopy', {}, { canopyM: 12 }],
  ['level over hills', {}, { ground: hills }],
  ['following hills', { terrain: { follow: true } }, { ground: hills }],
  [
    'with a tilted camera',
    { crosshatch: { gimbalPitchDeg: -55 }, terrain: { follow: true } },
    { ground: hills },
  ],
])(
  '%s, no phase of the trigger gives fewer photos than are counted, and the worst gives few more',
  (_, input, options) => {
    const job = fieldJob({ frontOverlap: 0.77, ...input }, { ...options, minPhotos: 12 });
    const flight = flightAlong(job, ...zigzag);
    const phases = Array.from({ length: 13 }, (_, i) => firedPhotos(job, flight, (i + 1) / 13));
    const sample = photoShortfalls(job, [flight])[0].spots.filter((_, i) => i % 47 === 0);
    const spare = sample.map((spot) => {
      const groundM = (options.ground?.(spot) ?? 0) + (options.canopyM ?? 0);
      const pitchDeg = job.layers[0].capture.gimbalPitchDeg;
      const counts = phases.map(
        (photos) => photos.filter((photo) => sees(photo, spot, groundM, pitchDeg)).length,
      );
      return Math.min(...counts) - spot.photos;
    });
    expect(sample.length).toBeGreaterThan(200);
    expect(Math.min(...spare)).toBe(0);
    expect(spare.reduce((a, b) => a + b) / spare.length).toBeLessThan(0.6);
  },
);

function countsUnder(input, stops, minPhotos = everySpot) {
  const job = fieldJob({ frontOverlap: 0.8, speedMps: 8, ...input }, { minPhotos });
  const [{ spots }] = photoShortfalls(job, [flightAlong(job, ...stops)]);
  return (x, y) => spots.find((spot) => Math.hypot(spot.x - x, spot.y - y) < 0.5)?.photos;
}

test('a line gives what its front overlap says, and one more near each end', () => {
  const at = countsUnder({}, lines([30]));
  expect([at(50, 30), at(50, 49), at(50, 51)]).toEqual([5, 5, 0]);
  expect([at(0, 30), at(100, 30)]).toEqual([3, 3]);
});

test("DJI Fly's timer takes no photo at the ends", () => {
  const at = countsUnder({ formats: ['dji-fly'] }, lines([30]));
  expect([at(0, 30), at(50, 30), at(100, 30)]).toEqual([2, 5, 2]);
});

test('a camera that is only just too slow misses every other trigger', () => {
  const withInterval = (minIntervalS) => countsUnder({ camera: { ...camera, minIntervalS } }, lines([30]));
  expect([1, 1.05].map((seconds) => withInterval(seconds)(50, 30))).toEqual([5, 2]);
});

test('ground that is proven a cluster at a time holds no spot that falls short', () => {
  const shortOf = (minPhotos) => {
    const job = fieldJob({ frontOverlap: 0.8 }, { minPhotos, ground: hills });
    return photoShortfalls(job, [flightAlong(job, ...zigzag)])[0].spots;
  };
  expect(shortOf(5).length).toBe(shortOf(everySpot).filter(({ photos }) => photos < 5).length);
});
