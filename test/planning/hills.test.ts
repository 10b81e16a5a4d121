import { expect, test } from 'vitest';
import { distance } from '../../main/geometry/point.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { totalsOf } from '../../shared/plan.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const make = siteBuilder();
const features = [make.region(rectangle(-350, 0, 700, 400)), make.home(-380, 0)];

function planned(ground, settings) {
  const terrain = ground && {
    name: 'made up',
    warnings: [],
    cellM: 30,
    elevationM: (at) => ground(make.frame.toMetres(at)),
  };
  const plan = planSurvey(
    { features },
    { heightM: 80, terrain: { follow: Boolean(ground) }, ...settings },
    { terrain },
  );
  expect(plan.check.broken).toEqual([]);
  return plan;
}

/** The share of the camera's path that is within 10° of a bearing. */
function shareAlong({ flights }, bearingDeg) {
  const legs = flights.flatMap(({ waypoints, legs }) =>
    legs.flatMap(({ capture }, i) =>
      capture === null ? [] : [[i, i + 1].map((k) => make.frame.toMetres(waypoints[k].position))],
    ),
  );
  const lengthM = (some) => some.reduce((sum, [a, b]) => sum + distance(a, b), 0);
  const offDeg = ([a, b]) =>
    Math.asin(Math.sin(Math.atan2(b.x - a.x, b.y - a.y) - (bearingDeg * Math.PI) / 180)) * (180 / Math.PI);
  return lengthM(legs.filter((leg) => Math.abs(offDeg(leg)) < 10)) / lengthM(legs);
}

test('lines run along the long side on the level, and along the contours on a slope', () => {
  expect(shareAlong(planned(null, { pattern: 'grid' }), 90)).toBeGreaterThan(0.8);
  const plan = planned(({ x }) => 500 + 0.4 * x, { pattern: 'grid' });
  expect(shareAlong(plan, 0)).toBeGreaterThan(0.8);
  expect(plan.check.inMinPhotosPct).toBe(100);
});

test('lines bend round a spur, which takes less than any straight grid', () => {
  const spur = ({ x, y }) => 500 + 0.45 * (y * Math.cos(0.45) + Math.abs(x) * Math.sin(0.45));
  const plan = planned(spur, {});
  expect(shareAlong(plan, 90 + 22)).toBeGreaterThan(0.2);
  expect(shareAlong(plan, 90 - 22)).toBeGreaterThan(0.2);
  const grids = [64, 90, 116].map(
    (gridAngleDeg) => totalsOf(planned(spur, { pattern: 'grid', gridAngleDeg })).energyJ,
  );
  expect(totalsOf(plan).energyJ).toBeLessThan(0.97 * Math.min(...grids));
});

test('over a square, the lines turn with the wind', () => {
  const square = [make.region(rectangle(-250, -250, 500, 500)), make.home(-270, -270)];
  const [west, north] = [270, 0].map((fromDeg) =>
    planSurvey({ features: square }, { pattern: 'grid', wind: { speedMps: 7, fromDeg } }),
  );
  expect(shareAlong(west, 0)).toBeGreaterThan(0.8);
  expect(shareAlong(north, 90)).toBeGreaterThan(0.8);
});

test('a level flight that all but meets a hill is left plain, and does not pass', () => {
  const hill = ({ x, y }) => 300 + 55 * Math.exp(-(x ** 2 + (y - 200) ** 2) / 120 ** 2);
  const terrain = {
    name: 'made up',
    warnings: [],
    cellM: 30,
    elevationM: (at) => hill(make.frame.toMetres(at)),
  };
  const [flat, hilly] = [null, terrain].map((given) =>
    planSurvey({ features }, { pattern: 'grid', effort: 'draft' }, { terrain: given }),
  );
  expect(hilly.check.broken.map(({ code }) => code)).toContain('terrain-gaps');
  expect(totalsOf(hilly).lengthM).toBeLessThan(1.15 * totalsOf(flat).lengthM);
});
