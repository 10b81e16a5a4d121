import { describe, expect, it } from 'vitest';
import { planGeoJson } from '../../../main/formats/export/plan-geojson.ts';
import { readWholePlan } from '../../../main/formats/geojson/read-plan-geojson.ts';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { rectangle } from '../../support/sites.ts';
import { builder, exported, planThrough } from '../export/support/plans.ts';

const { region, noFly, home } = builder;
const read = (text) => readWholePlan('plan.geojson', Buffer.from(text));

describe('a plan.geojson that is read back whole', () => {
  it.each(['ardupilot', 'qgc-px4'])('gives the same %s files', async (format) => {
    const features = [region(rectangle(0, 0, 200, 150)), noFly(rectangle(70, 60, 30, 30)), home(-20, -20)];
    const plan = planSurvey({ features }, { effort: 'draft', formats: [format] });
    const { files } = exported(await read(planGeoJson(plan)), format);
    expect(files).toEqual(exported(plan, format).files);
  });

  it.each([
    ['a drawn height', (file) => (file.features[0].geometry.coordinates[2][2] = 80), /have been edited/],
    [
      'a hidden height',
      (file) => (file.ringrouteExact.flights[0].waypoints[2].heightM = 8),
      /have been edited/,
    ],
    ['its site', (file) => file.features.pop(), /have been edited/],
    ['its legs', (file) => file.ringrouteExact.flights[0].legs.pop(), /it is damaged/],
    ['its age', (file) => delete file.ringrouteExact, /earlier version.*Plan again/],
  ])('is refused after a change to %s', async (_, change, message) => {
    const file = JSON.parse(planGeoJson(planThrough()));
    change(file);
    await expect(read(JSON.stringify(file))).rejects.toThrow(message);
  });
});
