import { expect, test } from 'vitest';
import { hotSpotFromDeg, sunAdvice, sunDay } from '../../../shared/quality/sun.ts';
import { resolveSettings } from '../../../shared/settings.ts';

const kiel = [10.13, 54.32];
const svalbard = [15.63, 78.22];
/** Its diagonal is twice its focal length, which makes a field of view of 90°. */
const camera = {
  sensorWidthMm: 16,
  sensorHeightMm: 12,
  focalLengthMm: 10,
  imageWidthPx: 4000,
  imageHeightPx: 3000,
};

const minutesOf = (time) => 60 * Number(time.slice(0, 2)) + Number(time.slice(3));

function advice(home, date, minutes = [20]) {
  const flights = minutes.map((each, i) => ({ home, startS: 60 * each * i, durationS: 60 * each }));
  const { warnings, ...rest } = sunAdvice({ flights, settings: resolveSettings({ camera }) }, date);
  return { ...rest, warnings: warnings.map(({ message }) => message) };
}

// Worked out apart from suncalc, with the Astronomical Almanac's short formulae and Python's time zones.
test.each([
  ['Kiel at midsummer', kiel, '2026-06-21', 120, 59.12, '08:39', '13:21', '18:04'],
  ['Kiel as the clocks go forward', kiel, '2026-03-29', 120, 39.18, '10:48', '13:25', '16:01'],
  ['Denver as they go back', [-104.99, 39.74], '2026-11-01', -420, 35.68, '09:54', '11:43', '13:32'],
  ['Sydney', [151.21, -33.87], '2026-12-21', 660, 79.57, '08:19', '12:53', '17:27'],
  ['Kathmandu', [85.32, 27.72], '2026-01-15', 345, 41.19, '09:49', '12:13', '14:37'],
  [
    'Apia, a day ahead of its longitude',
    [-171.77, -13.83],
    '2026-09-01',
    780,
    67.82,
    '08:43',
    '12:27',
    '16:12',
  ],
])('the sun over %s, by the clocks there', (_, place, date, offsetMin, highestDeg, ...times) => {
  const day = sunDay(place, date);
  const [from, to] = day.over(30);
  expect(day.offsetMin).toBe(offsetMin);
  expect(day.highestDeg).toBeCloseTo(highestDeg, 1);
  [from, day.noonMin, to].forEach((minute, i) =>
    expect(Math.abs(minute - minutesOf(times[i]))).toBeLessThanOrEqual(1),
  );
});

test('the hot spot starts at half the diagonal field of view from the zenith, and lower with a tilt', () => {
  expect(hotSpotFromDeg(resolveSettings({ camera }))).toBeCloseTo(45);
  // The front corner's ray (0.8, 0.6, 1), turned 20° forward, drops by cos 20° − 0.6 sin 20° in √2.
  expect(hotSpotFromDeg(resolveSettings({ camera, crosshatch: { gimbalPitchDeg: -70 } }))).toBeCloseTo(
    31.29,
    1,
  );
});

test('a summer day has good hours on each side of the hot spot', () => {
  const { facts, warnings, clock } = advice(kiel, '2026-06-21');
  expect(Object.fromEntries(facts)).toEqual({
    'Sun over 30°': '08:39–18:04',
    'No hot spot': '08:39–10:25, 16:18–18:04',
    Highest: '59° at 13:21',
  });
  expect(warnings).toEqual([expect.stringMatching(/^Hot spot 10:25–16:18.*Fly before or after/)]);
  expect(clock).toContain('UTC+2 (Europe/Berlin)');
  expect(advice(kiel, '2026-06-21', [60, 60]).warnings[0]).toContain('2 h 03 min, too long to fit');
});

test('a job is too long for its window once the changes of battery are counted', () => {
  expect(advice(kiel, '2026-03-29', [300]).warnings).toEqual([]);
  expect(advice(kiel, '2026-03-29', Array(10).fill(30)).warnings).toEqual([
    expect.stringMatching(/takes about 5 h 27 min, and the sun is over 30° for 5 h 1\d min/),
  ]);
});

test.each([
  [kiel, '2026-12-21', /^The sun stays under 30°.*around 12:1[78]/],
  [svalbard, '2026-05-01', /^The sun does not set, but stays under 30°/],
  [svalbard, '2026-12-21', /^The sun does not rise/],
  [[0, -90], '2026-12-21', /^The sun does not set, but stays under 30°/],
])('at %j on %s there is no window, and it says why', (place, date, why) => {
  expect(advice(place, date)).toMatchObject({
    summary: 'Never over 30°',
    warnings: [expect.stringMatching(why)],
  });
});

test('says which clock it goes by', () => {
  expect(advice([85.32, 27.72], '2026-01-15').clock).toContain('UTC+5:45 (Asia/Kat');
  expect(advice([-150, 40], '2026-01-15').clock).toMatch(/^Times are UTC−10, going by the site’s longitude/);
});
