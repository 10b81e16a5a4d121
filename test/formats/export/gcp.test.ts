import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { exportPlan } from '../../../main/formats/export/export-plan.ts';
import { rectangle } from '../../support/sites.ts';
import { builder, hostileName, planThrough } from './support/plans.ts';

const features = [builder.region(rectangle(20, 10, 200, 60))];

function written(plan, format, fieldwork = {}) {
  const { files, warnings } = exportPlan(plan, format, { name: 'North field', ...fieldwork });
  return { name: files[0].name, text: new TextDecoder().decode(files[0].bytes), warnings };
}

test('suggests points for a plan that comes without any, and its briefing lists the same', () => {
  const plan = planThrough(undefined, { features, settings: { formats: ['gcp', 'report'] } });
  const { name, text, warnings } = written(plan, 'gcp');
  const { data, meta } = Papa.parse(text, { header: true, skipEmptyLines: true });
  expect([name, meta.fields, warnings]).toEqual([
    'North-field-control-points.csv',
    ['name', 'latitude', 'longitude'],
    [],
  ]);
  expect(data).toHaveLength(5);
  const briefing = written(plan, 'report').text;
  for (const { name, latitude, longitude } of data) {
    expect(briefing).toContain(
      `<td>${name}</td><td>${Number(latitude).toFixed(6)}</td><td>${Number(longitude).toFixed(6)}</td>`,
    );
  }
});

test('a briefing that is asked for no points and no date speaks of neither', () => {
  const { text } = written(planThrough(undefined, { features }), 'report');
  expect(text).not.toMatch(/control point|<h2>Sun/i);
});

test('writes the pilot’s own points as they are, and warns of one that is short', () => {
  const plan = planThrough(undefined, { features });
  const controlPoints = [
    { name: hostileName, position: builder.at([100, 40]) },
    { name: 'GCP7', position: [9.49, 54.2] },
  ];
  const { text, warnings } = written(plan, 'gcp', { controlPoints });
  expect(Papa.parse(text).data.slice(1, 3)).toEqual([
    [`'${hostileName}`, expect.any(String), expect.any(String)],
    ['GCP7', '54.20000000', '9.49000000'],
  ]);
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/^GCP7 is in fewer than 5/)]);
  const briefing = written(plan, 'report', { controlPoints, surveyDate: '2026-06-21' }).text;
  expect(briefing).toMatch(/GCP7 is in fewer.*Hot spot.*21 June 2026.*0, too few/s);
  expect(briefing).not.toContain('<script>');
});
