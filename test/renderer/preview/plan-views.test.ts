import { expect, test } from 'vitest';
import { flightLines, flownLine, straightStretches } from '../../../renderer/preview/flight-features.ts';
import { footprintOutlines, photoNear, photoPoints } from '../../../renderer/preview/photo-features.ts';
import { indexPhotos, toWorld } from '../../../renderer/preview/photo-index.ts';
import { timelineOf } from '../../../renderer/preview/timeline.ts';
import { trackOf } from '../../../shared/photos.ts';
import { formatCoverage } from '../../../shared/verdict.ts';
import { flightThrough, testCapture } from '../../support/flights.ts';
import { siteBuilder } from '../../support/sites.ts';

const origin = [179.9995, -77];
const { at, frame } = siteBuilder(origin);
const flight = flightThrough(
  [
    [0, 0],
    [0, 20, 0],
    [1200, 20, 0],
    [1200, 60],
    [0, 0],
  ],
  origin,
);
const index = indexPhotos({ flights: [flight], captures: [testCapture] });

test('a line ends where the camera goes on or off, and crosses the antimeridian the short way', () => {
  const { features } = flightLines([trackOf(flight)]);
  expect(features.map(({ properties }) => properties.cameraOn)).toEqual([false, true, false]);
  const survey = features[1].geometry.coordinates;
  expect(survey.map((position) => Math.round(frame.toMetres(position).x) + 0)).toEqual([
    0, 500, 1000, 1200, 1200,
  ]);
  expect(survey.every(([lon]) => lon > 179)).toBe(true);
});

test('arrows ride on stretches that end at sharp corners only, southward too', () => {
  const bent = flightThrough([
    [0, 0],
    [5, -100],
    [0, -200],
    [100, -200],
    [0, 0],
  ]);
  const { features } = straightStretches([trackOf(bent)]);
  expect(features.map(({ geometry }) => geometry.coordinates.length)).toEqual([3, 2, 2]);
});

test('the flown line ends at the aircraft', () => {
  const { x, y } = frame.toMetres(flownLine(trackOf(flight), 320).coordinates.at(-1));
  expect([Math.round(x), Math.round(y)]).toEqual([300, 20]);
});

test('every photo is one point, and each level of thinning halves them', () => {
  const { features } = photoPoints(index);
  const from = (level) =>
    features.filter((f) => f.properties.level >= level).flatMap((f) => f.geometry.coordinates);
  expect([0, 1, 2].map((level) => from(level).length)).toEqual([125, 63, 32]);
});

test('the pointer finds the nearest photo within reach, in any copy of the world', () => {
  const [x, y] = toWorld(at([303, 22]));
  const tenMetres = toWorld(at([313, 22]))[0] - x;
  expect([x, x + 1].map((copy) => photoNear(index, [copy, y], tenMetres))).toEqual([30, 30]);
  expect(photoNear(index, [x, y], tenMetres / 10)).toBeNull();
});

test('footprints are drawn for the view and the flight in focus, up to a limit', () => {
  const view = [...toWorld(at([295, 30])), ...toWorld(at([305, 10]))];
  expect(footprintOutlines(index, view, null).features[0].geometry.coordinates).toHaveLength(7);
  expect(footprintOutlines(index, view, 2).features).toEqual([]);
  const dense = indexPhotos({ flights: [flight], captures: [{ ...testCapture, photoSpacingM: 0.25 }] });
  expect(footprintOutlines(dense, [0, 0, 1, 1], null)).toBeNull();
});

test('playback runs from one flight into the next, and stops at the last landing', () => {
  const timeline = timelineOf([{ durationS: 100 }, { durationS: 50 }]);
  expect([0, 99, 100, 151].map(timeline.at)).toEqual([
    { index: 0, flownS: 0 },
    { index: 0, flownS: 99 },
    { index: 1, flownS: 0 },
    { index: 1, flownS: 50 },
  ]);
});

test('coverage is never rounded up to 100 %', () => {
  expect([100, 99.9999999, 99.996, 98.5].map(formatCoverage)).toEqual([
    '100 %',
    '100 %',
    '99.99 %',
    '98.5 %',
  ]);
});
