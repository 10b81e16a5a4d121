import { expect, test } from 'vitest';
import { flyRoute } from '../../../main/planning/flights/fly-route.ts';
import { profileOf } from '../../../renderer/terrain/profile.ts';
import { airLineOf } from '../../../renderer/view3d/air-line.ts';
import { levelDatum, terrainDatum } from '../../../renderer/view3d/datum.ts';
import { dropStrokes, pathStrokes } from '../../../renderer/view3d/flight-strokes.ts';
import { clearanceScale, resolutionScale } from '../../../renderer/view3d/scales.ts';
import { frameAt } from '../../../renderer/view3d/scene.ts';
import { groundResolutionCm } from '../../../shared/equipment/camera.ts';
import { jobWith, routeThrough } from '../../support/jobs.ts';

const look = { units: 'metric', theme: 'light' };
const homeZ = 100;
const paint = (scale) => ({ scale, colorOf: () => 'own', unknown: 'grey' });

/** Level at 60 m, 500 m out and back, over a crest 200 m out. */
function overCrest(crestM, settings = {}) {
  const job = jobWith(settings, { ground: ({ x }) => Math.max(0, crestM - Math.abs(x - 200) / 2) });
  const flight = flyRoute(job, routeThrough([500, 0, 0]));
  const lineOver = (ground) => airLineOf(flight, ground, homeZ, frameAt(flight.home));
  const plan = { settings: job.settings, captures: job.layers.map(({ capture }) => capture) };
  return { flight, plan, line: lineOver(flight.ground), blind: lineOver(null) };
}

test('a flight stands on its home, at its own height', () => {
  const strokes = pathStrokes(overCrest(25).line, paint(null));
  const [climb, landing, ...legs] = strokes;
  for (const { from, to } of [climb, landing]) expect([from[2], to[2]]).toEqual([100, 160]);
  expect(new Set(legs.flatMap(({ from, to }) => [from[2], to[2]]))).toEqual(new Set([160]));
  expect(new Set(legs.map(({ dashedM }) => !dashedM)).size).toBe(2);
  // Web Mercator takes the Earth for a sphere.
  expect(Math.max(...legs.map(({ to }) => to[0]))).toBeCloseTo(500, -1);
});

test('the clearance is the profile’s, and red is just where it is under the least', () => {
  const { flight, plan, line } = overCrest(50);
  const scale = clearanceScale(plan, [line], look);
  expect(scale.range).toEqual(profileOf(flight, flight.ground).clearanceM.map((m) => expect.closeTo(m, 6)));
  expect(scale.bands[0].outside).toBe('under');
  const red = pathStrokes(line, paint(scale)).filter(({ color }) => color === scale.bands[0].color);
  const eastM = red.flatMap(({ from, to }) => [from[0], to[0]]);
  // Ground over 40 m leaves under 20 m, which is 20 m to each side of the crest.
  expect(Math.abs(Math.min(...eastM) - 180)).toBeLessThan(2);
  expect(Math.abs(Math.max(...eastM) - 220)).toBeLessThan(2);
});

test('only what is outside the limits is set apart, and the ground is always too near', () => {
  const outside = (...given) => {
    const { plan, line } = overCrest(...given);
    return clearanceScale(plan, [line], look).bands.flatMap((band) => band.outside ?? []);
  };
  expect(outside(40)).toEqual([]);
  expect(outside(25, { ceilingM: 55 })).toEqual(['over']);
  expect(outside(61, { terrain: { minClearanceM: 0 } })).toEqual(['under']);
});

test('bands change at figures that are round in the pilot’s units', () => {
  const { plan, line } = overCrest(25);
  const cutsIn = (units) => clearanceScale(plan, [line], { ...look, units }).bands.slice(1);
  expect(cutsIn('metric').map(({ from }) => from)).toEqual([40, 45, 50, 55]);
  expect(cutsIn('imperial').map(({ from }) => Math.round(from / 0.3048))).toEqual([120, 140, 160, 180]);
});

test('resolution follows the ground, and only with the camera on', () => {
  const { plan, line, blind } = overCrest(25);
  const at = (heightM) => expect.closeTo(groundResolutionCm(plan.settings.camera, heightM), 2);
  const scale = resolutionScale(plan, [line], false, look);
  expect(scale.range).toEqual([at(35), at(60)]);
  for (const { dashedM, color } of pathStrokes(line, paint(scale)).slice(2))
    expect(color === 'grey').toBe(!!dashedM);
  expect(resolutionScale(plan, [blind], true, look).range).toEqual([at(60), at(60)]);
});

test('unknown ground gives no colour, no figure and no drop line', () => {
  const { plan, line, blind } = overCrest(25);
  expect(clearanceScale(plan, [blind], look).range).toBeNull();
  expect(resolutionScale(plan, [blind], false, look).range).toBeNull();
  const scale = clearanceScale(plan, [line, blind], look);
  expect(new Set(pathStrokes(blind, paint(scale)).map(({ color }) => color))).toEqual(new Set(['grey']));
  expect(dropStrokes([blind], false, () => 'own')).toEqual([]);
  expect(dropStrokes([line], false, () => 'own').map(({ from, to }) => [from[2], to[2]])).toEqual([
    [160, 100],
  ]);
});

test('each flight stands on the terrain at its own home, and a stated elevation moves the sea', () => {
  const flights = [330, 430, 380, null].map((homeElevationM, i) => ({ home: [i, 0], homeElevationM }));
  expect(terrainDatum(flights, [300, 400, null, null], 250)).toEqual({
    isLevel: false,
    homesZ: [50, 150, 100, null],
    seaZ: -280,
  });
  expect(levelDatum(flights.slice(0, 1)).seaZ).toBe(-330);
  expect(levelDatum(flights).seaZ).toBeNull();
});

test('a scene holds together across the antimeridian', () => {
  const frame = frameAt([179.999, 0]);
  const spot = frame.spotOf([-179.999, 0], 0);
  expect(spot[0]).toBeCloseTo(222.6, 1);
  expect(frame.positionOf(spot)[0]).toBeCloseTo(-179.999, 8);
});
