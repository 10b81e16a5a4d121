import { describe, expect, test } from 'vitest';
import { suggestPoints } from '../../../main/planning/control/suggest-points.ts';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { seededRandom } from '../../../main/planning/routing/random.ts';
import { djiFlyTimerS } from '../../../shared/controllers.ts';
import { checkPoints } from '../../../shared/quality/control-points.ts';
import { missionsOf, ownAircraft } from '../../formats/export/support/plans.ts';
import { photosShowing, simulate } from '../../formats/export/support/simulate.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';
import { apart, edgesOf, fromSegment, inside } from '../support/oracle/plane.ts';

const make = siteBuilder();
const toPoints = (ring) => ring.map(([x, y]) => ({ x, y }));
const fromEdges = (spot, rings) => Math.min(...edgesOf(rings).map(([a, b]) => fromSegment(spot, a, b)));
const nearest = (spots, x, y) => Math.min(...spots.map((spot) => apart(spot, { x, y })));

function suggested(features, settings = {}, { site = make, ground = undefined } = {}) {
  const terrain = ground && {
    name: 'made up',
    warnings: [],
    cellM: 10,
    elevationM: (at) => ground(site.frame.toMetres(at)),
  };
  const plan = planSurvey(
    { features: [...features, site.home(-250, -250)] },
    { effort: 'draft', pattern: 'grid', heightM: 80, ...settings },
    { terrain },
  );
  const points = checkPoints(suggestPoints(plan), plan);
  return { plan, points, spots: points.map(({ position }) => site.frame.toMetres(position)) };
}

/** The photos of the exported files, flown by the tests' own simulator. */
function flownPhotos(plan, format, frame) {
  const timerS = format === 'dji-fly' ? djiFlyTimerS(plan.settings) : Infinity;
  return missionsOf(plan, format).flatMap((mission) => simulate(mission, frame, timerS).photos);
}

test('a field gets its four corners and its centre, numbered from home', () => {
  const { points, spots } = suggested([make.region(rectangle(0, 0, 300, 200))]);
  expect(points.map(({ name }) => name)).toEqual(['GCP1', 'GCP2', 'GCP3', 'GCP4', 'GCP5']);
  for (const [x, y] of rectangle(15, 15, 270, 170)) expect(nearest(spots, x, y)).toBeLessThan(1);
  expect(nearest(spots, 150, 100)).toBeLessThan(20);
  expect(nearest([spots[0]], 15, 15)).toBeLessThan(1);
});

describe.each([1, 2, 3, 4, 5, 6])('seeded shape %d', (seed) => {
  test('has its points inside the edge, clear of its hole and zone, and in five photos when flown', () => {
    const random = seededRandom(seed * 101);
    const site = siteBuilder(seed % 2 ? [9.5, 54.2] : [179.9995, -16.8]);
    const format = ['ardupilot', 'litchi', 'dji-fly'][seed % 3];
    const outer = Array.from({ length: 7 }, (_, i) => {
      const [radius, angle] = [130 + 70 * random(), (2 * Math.PI * (i + 0.6 * random())) / 7];
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    const hole = rectangle(-30, -30, 60, 60);
    const zone = rectangle(outer[0][0] - 45, outer[0][1] - 35, 70, 70);
    const { plan, points, spots } = suggested(
      [site.region(outer, hole), site.noFly(zone)],
      { formats: [format], aircraft: ownAircraft, camera: 'Mavic 3E', sideOverlap: 0.6, frontOverlap: 0.75 },
      { site },
    );
    const [field, barred] = [[outer, hole].map(toPoints), [toPoints(zone)]];
    const photos = flownPhotos(plan, format, site.frame);

    expect(spots.length).toBeGreaterThanOrEqual(5);
    expect(spots.filter((spot) => fromEdges(spot, [field[0]]) <= 30).length).toBeGreaterThanOrEqual(4);
    spots.forEach((spot, i) => {
      expect([inside(field, spot), inside(barred, spot)]).toEqual([true, false]);
      expect(fromEdges(spot, [...field, ...barred])).toBeGreaterThan(10);
      expect(nearest(spots.toSpliced(i, 1), spot.x, spot.y)).toBeGreaterThan(30);
      const flown = photosShowing([spot.x, spot.y], photos, plan.settings.camera);
      expect(flown).toBeGreaterThanOrEqual(5);
      expect(points[i].state).toBe('enough');
      // The simulator rounds corners, so a photo may fall a little elsewhere. DJI Fly's timer adds some in transit.
      expect(points[i].photos).toBeLessThanOrEqual(flown + 2);
      if (format !== 'dji-fly') expect(points[i].photos).toBeGreaterThanOrEqual(flown - 2);
    });
  });
});

test('a large block gets more points, and each separate block its own', () => {
  const boxes = [rectangle(0, 0, 1000, 800), rectangle(-400, 0, 200, 150), rectangle(-400, 400, 80, 80)];
  const { spots } = suggested(
    boxes.map((box) => make.region(box)),
    { heightM: 120, energy: {} },
  );
  expect(boxes.map((box) => spots.filter((spot) => inside([toPoints(box)], spot)).length)).toEqual([8, 5, 3]);
});

test('fields that touch are one block', () => {
  const { spots } = suggested([0, 103].map((x) => make.region(rectangle(x, 0, 100, 150))));
  expect(spots).toHaveLength(5);
});

test('a strip too narrow for the usual depth has points all along it, and a sliver none', () => {
  const { spots } = suggested([make.region(rectangle(0, 0, 700, 14))]);
  expect(spots).toHaveLength(6);
  for (const { y } of spots) expect(Math.abs(y - 7)).toBeLessThan(2.1);
  for (let x = 0; x <= 700; x += 50) expect(nearest(spots, x, 7)).toBeLessThan(100);
  expect(suggested([make.region(rectangle(0, 0, 100, 2))]).spots).toEqual([]);
});

test('with terrain the highest and lowest ground get a point, and photos are counted at its height', () => {
  const bump = ({ x, y }, atX, atY) => Math.exp(-((x - atX) ** 2 + (y - atY) ** 2) / 60 ** 2);
  const ground = (at) => 200 + 30 * bump(at, 100, 210) - 20 * bump(at, 310, 90);
  const { plan, points, spots } = suggested(
    [make.region(rectangle(0, 0, 400, 300))],
    { formats: ['ardupilot'], aircraft: ownAircraft, camera: 'Mavic 3E', turns: 'stop' },
    { ground },
  );
  // Within a tenth of the relief, from 180 m to 230 m.
  expect(Math.max(...spots.map(ground))).toBeGreaterThan(225);
  expect(Math.min(...spots.map(ground))).toBeLessThan(185);
  const photos = flownPhotos(plan, 'ardupilot', make.frame);
  spots.forEach((spot, i) => {
    const over = photos.map((photo) => ({ ...photo, z: photo.z + 200 - ground(spot) }));
    const flown = photosShowing([spot.x, spot.y], over, plan.settings.camera);
    expect(points[i].photos).toBeGreaterThanOrEqual(5);
    expect(points[i].photos).toBeLessThanOrEqual(flown + 1);
  });
});

test('overlaps too low for five photos still give spread points, said to be short', () => {
  const { plan, points, spots } = suggested([make.region(rectangle(0, 0, 300, 200))], {
    formats: ['ardupilot'],
    aircraft: ownAircraft,
    camera: 'Mavic 3E',
    sideOverlap: 0.1,
    frontOverlap: 0.2,
  });
  const photos = flownPhotos(plan, 'ardupilot', make.frame);
  const flown = spots.map(({ x, y }) => photosShowing([x, y], photos, plan.settings.camera));
  points.forEach(({ photos }, i) => expect(Math.abs(photos - flown[i])).toBeLessThanOrEqual(1));
  expect(points.map(({ state }) => state)).toEqual(flown.map((count) => (count < 5 ? 'short' : 'enough')));
  expect(Math.min(...flown)).toBeLessThan(5);
  for (const [x, y] of rectangle(15, 15, 270, 170)) expect(nearest(spots, x, y)).toBeLessThan(1);
});

test('ground that is flown already gets no new point, and an old one there is not called short', () => {
  const { plan, spots } = suggested([
    make.region(rectangle(0, 0, 500, 150)),
    make.done(rectangle(-5, -5, 305, 160)),
  ]);
  expect(Math.min(...spots.map(({ x }) => x))).toBeGreaterThan(310);
  const old = [50, -100].map((x) => ({ name: 'Old', position: make.at([x, 75]) }));
  expect(checkPoints(old, plan).map(({ state }) => state)).toEqual(['flown', 'short']);
});
