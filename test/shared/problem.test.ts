import { describe, expect, it } from 'vitest';
import { exportPlan } from '../../main/formats/export/export-plan.ts';
import { planGeoJson } from '../../main/formats/export/plan-geojson.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { planSchema } from '../../shared/plan.ts';
import { inUnits } from '../../shared/problem.ts';
import { refusalOf } from '../support/refusal.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const { region, noFly, home } = siteBuilder();
const field = [region(rectangle(0, 0, 200, 100)), home(-20, -20)];
const metricMeasure = /\d (m|km|ha|m²|km²|m\/s)(?![\w²])/;

describe('a pilot who works in feet', () => {
  it.each([
    ['wind', field, { wind: { speedMps: 30 } }, 'a wind of 67.1 mph'],
    ['margin', [...field, noFly(rectangle(-17, -30, 10, 20))], { noFlyMarginM: 6.096 }, 'margin of 20 ft'],
    ['range', [region(rectangle(16_000, 0, 93, 100)), home(0, 0)], {}, /2\.3 ac of .* reaches 10 mi/],
  ])('reads a refusal for %s in feet', (_cause, features, settings, expected) => {
    const problem = refusalOf(() => planSurvey({ features }, { effort: 'draft', ...settings }));
    expect(inUnits(problem, 'metric').message).toMatch(metricMeasure);
    const { message } = inUnits(problem, 'imperial');
    expect(message).toMatch(expected);
    expect(message).toMatch(/^[A-Z\d]/);
    expect(message).not.toMatch(metricMeasure);
  });

  it('reads in feet why a plan does not fit its controller', () => {
    const plan = planSurvey({ features: field }, { effort: 'draft', heightM: 609.6, formats: ['litchi'] });
    expect(inUnits(plan.check.broken[0], 'imperial').message).toContain('the plan needs 2,000 ft');
  });

  it('reads the warnings of a stored plan in feet, in the report too, and plan.geojson stays metric', () => {
    const settings = { effort: 'draft', heightM: 152.4, wind: { speedMps: 11 } };
    const plan = planSchema.parse(planSurvey({ features: field }, settings));
    const report = (units) => Buffer.from(exportPlan(plan, 'report', { name: 'A', units }).files[0].bytes);
    expect(report('imperial').toString()).toContain('500 ft, is above the legal ceiling of 394 ft');
    expect(report('imperial').toString()).toMatch(/only [\d.]+ mph of headway/);
    expect(report('metric').toString()).toContain('152 m, is above the legal ceiling of 120 m');
    expect(planGeoJson(plan)).not.toMatch(/imperial|mph/);
  });

  it('reads in feet why a plan that meets the ground gives no file', () => {
    const terrain = { name: 'Step', cellM: 5, warnings: [] };
    const [edge] = field[0].rings[0][0];
    terrain.elevationM = ([lon]) => (lon > edge ? 90.48 : 0);
    const plan = planSurvey({ features: field }, { effort: 'draft', heightM: 60 }, { terrain });
    const problem = refusalOf(() => exportPlan(plan, 'ardupilot', { name: 'A' }));
    expect(inUnits(problem, 'imperial').message).toMatch(/^No .* file is written.* rises 100 ft above it/);
    for (const each of [...plan.warnings, ...plan.check.broken])
      expect(inUnits(each, 'imperial').message).not.toMatch(metricMeasure);
  });
});
