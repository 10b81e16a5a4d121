import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { localFrame } from '../../../main/geometry/local-frame.ts';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { resolveSettings } from '../../../shared/settings.ts';
import { hasSharedData, sharedPath } from '../../support/shared-data.ts';
import { rectangle } from '../../support/sites.ts';
import { builder, missionsOf } from './support/plans.ts';
import { readers } from './support/readers.ts';
import { copterTimeS, simulate } from './support/simulate.ts';

const [timeShare, photoShare] = [0.07, 0.02];
const offBy = (value, truth) => Math.abs(value / truth - 1);

describe.skipIf(!hasSharedData)('the simulation, beside flights of ArduCopter’s own simulator', () => {
  const file = (path) => readFileSync(sharedPath(`samples/autopilot/flown/${path}`));
  const rows = (path) => Papa.parse(String(file(path)).trim(), { header: true, dynamicTyping: true }).data;

  // The runs that the pilot broke off are no flights of the mission.
  test.each([
    ['nofly', 'base', {}],
    ['hill', 'base', {}],
    ['hill', 'addrates', { climbMps: 4, descentMps: 3 }],
    ['slow', 'base', {}],
    ['lowoverlap', 'base', {}],
    ['fast', 'lowdrag', {}],
  ])('takes the time and the photos of %s/%s', (name, run, rates) => {
    const mission = readers.ardupilot(file(`${name}/site-ardupilot-01.waypoints`));
    Object.assign(mission.points[0], rates);
    const frame = localFrame(mission.points[0].position);
    const flownS = rows(`${name}/${run}-track.csv`).at(-1).t_s;
    const taken = rows(`${name}/${run}-triggers.csv`).length;
    expect(offBy(copterTimeS(mission, frame), flownS)).toBeLessThan(timeShare);
    expect(offBy(simulate(mission, frame).photos.length, taken)).toBeLessThan(photoShare);
  });
});

describe('a plan, beside the simulation of its files', () => {
  const hill = {
    cellM: 10,
    warnings: [],
    elevationM: (position) => 500 + 0.28 * builder.frame.toMetres(position).x,
  };
  const stated = { massKg: 2, batteryWh: 150, flightTimeMin: 35, climbMps: 4, descentMps: 3 };
  const jobs = {
    'level ground': [{}],
    'a slow, low survey': [{ speedMps: 4, heightM: 30, camera: 'Sony a6000' }],
    'a fast, high survey': [{ speedMps: 15, heightM: 100 }],
    'low overlaps': [{ sideOverlap: 0.1, frontOverlap: 0.2, heightM: 30 }],
    rings: [{ pattern: 'rings' }],
    'a hill': [{ terrain: { follow: true } }, hill],
    'a hill, with the aircraft’s own rates': [{ terrain: { follow: true }, aircraft: stated }, hill],
  };

  function compare(format, job) {
    const [settings, terrain] = jobs[job];
    const features = [
      builder.region(rectangle(30, 20, 260, 180)),
      builder.noFly(rectangle(140, 90, 40, 30)),
      builder.home(0, 0),
    ];
    const resolved = resolveSettings({ effort: 'draft', formats: [format], ...settings });
    const plan = planSurvey({ features }, resolved, { terrain });
    return missionsOf(plan, format).map((mission, i) => [plan.flights[i], mission]);
  }

  test.each(Object.keys(jobs))('has ArduCopter’s time and photos over %s', (job) => {
    for (const [flight, mission] of compare('ardupilot', job)) {
      expect(offBy(flight.durationS, copterTimeS(mission, builder.frame))).toBeLessThan(timeShare);
      expect(offBy(flight.photos, simulate(mission, builder.frame).photos.length)).toBeLessThan(photoShare);
    }
  });

  test.each(['qgc-px4', 'litchi'])('has the photos of %s', (format) => {
    for (const [flight, mission] of compare(format, 'level ground')) {
      expect(offBy(flight.photos, simulate(mission, builder.frame).photos.length)).toBeLessThan(photoShare);
    }
  });

  // How Pilot 2 measures is not known, so the plan counts on the way that gives fewer.
  test('has the photos of a Pilot 2 that measures straight, and no more than one that follows the path', () => {
    for (const [flight, mission] of compare('dji-pilot', 'level ground')) {
      const taken = (straightTrigger) =>
        simulate({ ...mission, straightTrigger }, builder.frame).photos.length;
      expect(offBy(flight.photos, taken(true))).toBeLessThan(photoShare);
      expect(flight.photos).toBeLessThanOrEqual(taken(false));
    }
  });
});
