import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { exportPlan } from '../../main/formats/export/export-plan.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { flownBeforeM, numberingOf, numberingsOf, shownAt } from '../../shared/waypoint-numbers.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const { region, home } = siteBuilder();
/** Far enough out for PX4's longest leg to add waypoints of its own. */
const planFor = (...formats) =>
  planSurvey(
    { features: [region(rectangle(1000, 0, 150, 100)), home(0, 0)] },
    { pattern: 'grid', effort: 'draft', formats },
  );

/** Each gives [number shown, longitude, latitude] for the waypoints in a file. */
const qgc = (bytes) =>
  JSON.parse(strFromU8(bytes))
    .mission.items.filter(({ command }) => command === 16)
    .map(({ doJumpId, params }) => [doJumpId, params[5], params[4]]);
const dji = (bytes) =>
  [
    ...strFromU8(unzipSync(bytes)['wpmz/waylines.wpml']).matchAll(
      /<coordinates>(.*?),(.*?)<.*?index>(\d+)/gs,
    ),
  ].map(([, lon, lat, index]) => [Number(index) + 1, Number(lon), Number(lat)]);
const rows = (bytes, separator) =>
  strFromU8(bytes)
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(separator).map(Number));
const readers = {
  ardupilot: (bytes) =>
    rows(bytes, '\t')
      .filter((row) => row[0] > 0 && row[3] === 16)
      .map((row) => [row[0], row[9], row[8]]),
  'qgc-ardupilot': qgc,
  'qgc-px4': qgc,
  'dji-pilot': dji,
  'dji-fly': dji,
  litchi: (bytes) => rows(bytes, ',').map(([lat, lon], i) => [i + 1, lon, lat]),
};

test.each(Object.keys(readers))('the numbers are those in the file for %s', (format) => {
  const plan = planFor(format);
  const { bytes } = exportPlan(plan, format, { name: 'field' }).files.find(({ flight }) => flight === 1);
  const { waypoints } = numberingOf(plan, plan.flights[0], format);
  expect(readers[format](bytes)).toEqual(
    waypoints.map(({ number, position }) => [number, ...position.map((deg) => expect.closeTo(deg, 6))]),
  );
  expect(waypoints.at(-1).alongM).toBeCloseTo(plan.flights[0].lengthM, 0);
});

test('only the way to the waypoint before the one shown is flown, also where a command is shown', () => {
  const numbering = {
    last: 10,
    waypoints: [
      [3, 0],
      [5, 100],
      [8, 250],
    ].map(([number, alongM]) => ({ number, alongM })),
  };
  expect([1, 5, 6, 8, 10].map((shown) => flownBeforeM(numbering, shown))).toEqual([0, 0, 100, 100, 250]);
  expect([0, 99, 100, 250].map((flownM) => shownAt(numbering, flownM))).toEqual([5, 5, 8, 10]);
});

test('controllers that number alike are offered once', () => {
  const plan = planFor('kml', 'ardupilot', 'qgc-ardupilot', 'litchi');
  expect(numberingsOf(plan, plan.flights[0]).map(({ format }) => format)).toEqual(['ardupilot', 'litchi']);
});
