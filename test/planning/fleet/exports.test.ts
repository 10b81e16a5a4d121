import { beforeAll, expect, test } from 'vitest';
import { exportPlan } from '../../../main/formats/export/export-plan.ts';
import { planGeoJson } from '../../../main/formats/export/plan-geojson.ts';
import { summaryOf } from '../../../main/hosts/cli/summary.ts';
import { formatClock } from '../../../shared/units.ts';
import { field, home, named, planFleet } from './support.ts';

const names = ['Alpha', 'Bravo <b>', 'Aircraft 3', 'Reserve'];
let plan;
beforeAll(() => {
  const aircraft = [
    { name: names[0] },
    { name: names[1] },
    { home: 'East' },
    { name: names[3], home: 'Far', batteryWh: 10 },
  ];
  const features = [field, home(0, 180), named('East', 440, 180), named('Far', 0, -3000)];
  plan = planFleet(
    features,
    { aircraft, objective: 'finish', timingDrift: 0 },
    { homeElevationM: 40, formats: ['ardupilot'] },
  );
});
const textsOf = (format) =>
  exportPlan(plan, format, { name: 'Farm' }).files.map(({ bytes }) => Buffer.from(bytes).toString());

test('plan.geojson says who flies when, and how near they come', () => {
  const { features, ringroute } = JSON.parse(planGeoJson(plan));
  expect(ringroute.check.closestApproach).toEqual(plan.check.closestApproach);
  plan.flights.forEach(({ aircraft, startS, transitHeightM }, i) => {
    expect(features[i].properties).toMatchObject({ aircraft, startS });
    expect(features[i].properties.transitHeightM).toBe(transitHeightM);
    expect(features[i].geometry.coordinates[1][2]).toBe(transitHeightM ?? 60);
  });
});

test("each mission takes off from its aircraft's home to its transit height", () => {
  const { files, warnings } = exportPlan(plan, 'ardupilot', { name: 'Farm' });
  for (const { number, home, aircraft, transitHeightM } of plan.flights) {
    const { name, bytes } = files.find(({ flight }) => flight === number);
    const [, homeRow, takeOff] = Buffer.from(bytes)
      .toString()
      .split(/\r?\n/)
      .map((row) => row.split('\t').map(Number));
    expect(name).toContain(names[aircraft].slice(0, 5));
    expect(homeRow[9]).toBeCloseTo(home[0], 6);
    expect(homeRow[10]).toBe(aircraft < 2 ? 40 : 0);
    expect(takeOff[10]).toBe(transitHeightM ?? 60);
  }
  expect(warnings.map(({ message }) => message).join()).toMatch(
    /No file holds a start time.*not known for flight \d /,
  );
});

test('the briefing and the summary give each lift-off, and the separation', () => {
  const [report] = textsOf('report');
  const summary = summaryOf(plan, 'out', []);
  for (const { aircraft, startS } of plan.flights) {
    expect(report).toContain(
      `<td>${names[aircraft].replace('<b>', '&lt;b&gt;')}</td><td>${formatClock(startS)}</td>`,
    );
    expect(summary).toContain(`(${names[aircraft]}, lift-off at ${formatClock(startS)})`);
  }
  for (const text of [report, summary]) expect(text).toMatch(/come no closer than \d+ m/);
  expect(summary).toContain('staying on the ground: Reserve');
});
