import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { resolveSettings } from '../../shared/settings.ts';
import { flightThrough } from '../support/flights.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { plainSettings } from './resume/support.ts';
import { faultsOf } from './support/audit.ts';

const origin = [9.5, 54.2];
const { at, region, corridor, noFly, fence, home } = siteBuilder(origin);
const field = region(rectangle(0, 100, 600, 120));
const capture = {
  heightM: 60,
  acrossM: 90,
  alongM: 60,
  spacingM: 30,
  photoSpacingM: 15,
  gimbalPitchDeg: -90,
};

/** East-west lines that run 30 m past the field, joined with the camera off. */
function mowing({ ys = [100, 130, 160, 190, 220], fromX = -30, toX = 630, start = [0, 0] } = {}, rest = {}) {
  const lines = ys.flatMap((y, i) => [
    [i % 2 ? toX : fromX, y, 0],
    [i % 2 ? fromX : toX, y],
  ]);
  return flightThrough([start, ...lines, start], origin, rest);
}

/** The faults of a sound plan, once something is planted in it. The plan's own check is never filled in. */
function found({
  flights = [mowing()],
  features = [field],
  settings = {},
  warnings = [],
  photos = {},
  ...given
}) {
  return faultsOf(
    {
      site: { features: [...features, home(0, 0), { ...home(0, 320), name: 'North' }] },
      settings: resolveSettings({ ...plainSettings, ...paper(null), ...settings }),
      captures: [{ ...capture, ...photos }],
      flights,
      warnings: warnings.map((code) => ({ code })),
    },
    given,
  );
}

const changed = (key, change, flight = mowing()) => [
  { ...flight, [key]: flight[key].map((each, i) => ({ ...each, ...change(each, i) })) },
];
const hill = (x, y, highM) => ({
  origin,
  elevationM: (point) => 300 + Math.max(0, highM - 4 * Math.hypot(point.x - x, point.y - y)),
});
const paper = (budgetJ) => ({ energy: { perMetreJ: 90, perDegreeJ: 1, budgetJ } });
const sparse = { sideOverlap: 0, minPhotos: 1 };

test('the oracle shares no code with the product', () => {
  const folder = new URL('support/oracle/', import.meta.url);
  for (const file of ['../audit.ts', ...readdirSync(folder)]) {
    expect(readFileSync(new URL(file, folder), 'utf8'), file).not.toMatch(/from '(?!\.\/)/);
  }
});

test.each([
  ['as it is', {}],
  [
    'within all its limits',
    { settings: { ...paper(5e5), maxRangeM: 700, formats: ['litchi'], wind: { speedMps: 4 } } },
  ],
  [
    'beside a zone and inside a fence',
    { features: [field, noFly(rectangle(100, 226, 50, 50)), fence(rectangle(-40, -10, 700, 400))] },
  ],
  [
    'over a corridor',
    {
      features: [
        corridor(
          [
            [0, 160],
            [300, 170],
            [590, 160],
          ],
          60,
        ),
      ],
    },
  ],
  ['over a low hill', { hills: hill(300, 160, 15) }],
  ['with lines a whole photo apart', { settings: sparse, flights: [mowing({ ys: [130, 220] })] }],
])('a sound plan passes %s', (_, given) => {
  expect(found(given)).toEqual([]);
});

test.each([
  [
    'unimaged',
    'a corridor with the camera off',
    {
      features: [
        corridor(
          [
            [0, 160],
            [600, 160],
          ],
          40,
        ),
      ],
      flights: changed('legs', () => ({ capture: null })),
    },
  ],
  ['unimaged', 'a slit of 1.7 %', { settings: sparse, flights: [mowing({ ys: [130, 222] })] }],
  ['unimaged', 'a slit of 0.05 %', { settings: sparse, flights: [mowing({ ys: [130, 220.1] })] }],
  ['unimaged', 'a forgotten plot of 25 m²', { features: [field, region(rectangle(300, 400, 5, 5))] }],
  [
    'unimaged',
    'a region that the plan lost',
    { site: { features: [field, region(rectangle(0, 500, 50, 50)), home(0, 0)] } },
  ],
  ['unimaged', 'a boundary margin left out', { settings: { boundaryMarginM: 60 } }],
  ['overlap', 'lines 34 m apart, not 30', { flights: [mowing({ ys: [92, 126, 160, 194, 228] })] }],
  ['overlap', 'photos too far apart', { photos: { photoSpacingM: 17 } }],
  ['overlap', 'a canopy left out', { settings: { canopyHeightM: 15 } }],
  [
    'photos',
    'lines that stop short of the edge',
    { flights: [mowing({ ys: [115, 145, 175, 205], fromX: 12, toX: 588 })] },
  ],
  ['photos', 'photos lost to high ground between the lines', { hills: hill(300, 145, 50) }],
  [
    'photos',
    'a stated speed that loses two photos in three',
    {
      settings: { speedMps: 10, camera: { ...plainSettings.camera, minIntervalS: 4 } },
      warnings: ['camera-too-slow'],
    },
  ],
  ['photos', 'fewer photos than asked for', { settings: { minPhotos: 9 } }],
  [
    'camera-rate',
    'a camera that cannot keep up',
    { settings: { camera: { ...plainSettings.camera, minIntervalS: 2 } } },
  ],
  ['height', 'a flight at 1 m', { flights: changed('waypoints', () => ({ heightM: 1 })) }],
  ['height', 'a take-off to 1 m', { flights: changed('waypoints', (_, i) => i === 0 && { heightM: 1 }) }],
  [
    'height',
    'a height that is not a number',
    { flights: changed('waypoints', (_, i) => i === 3 && { heightM: NaN }) },
  ],
  [
    'height',
    'terrain that is not followed',
    { settings: { terrain: { follow: true } }, hills: hill(630, 130, 20) },
  ],
  [
    'no-fly',
    'a thin zone across a leg',
    { features: [field, noFly(rectangle(300, 90, 0.5, 20))], settings: { noFlyMarginM: 0 } },
  ],
  ['no-fly', 'a leg in the margin', { features: [field, noFly(rectangle(100, 224.9, 50, 50))] }],
  [
    'no-fly',
    'a rounded corner that cuts a zone',
    {
      features: [field, noFly(rectangle(622, 102, 6, 6))],
      settings: { noFlyMarginM: 0 },
      flights: changed('waypoints', (_, i) => i === 2 && { roundM: 12 }),
    },
  ],
  [
    'no-fly',
    'a long edge as the map draws it',
    {
      features: [
        field,
        {
          ...noFly(),
          rings: [
            [
              [9, 54.2019],
              [10, 54.2019],
              [10, 54.3],
              [9, 54.3],
            ],
          ],
        },
      ],
    },
  ],
  [
    'fence',
    'a gap between two fences',
    { features: [field, fence(rectangle(-40, -10, 340, 400)), fence(rectangle(301, -10, 400, 400))] },
  ],
  [
    'home',
    'a landing away from home',
    { flights: changed('waypoints', (_, i) => i === 11 && { position: at([1, 0]) }) },
  ],
  ['home', 'a home that is not in the site', { flights: [mowing({ start: [50, 0] })] }],
  ['budget', 'a flight over its budget', { settings: paper(4e5) }],
  [
    'budget',
    'an energy that is understated',
    { settings: paper(3e5), flights: [mowing({}, { energyJ: 2e5 })] },
  ],
  [
    'budget',
    'a battery too small',
    { settings: { energy: undefined, aircraft: { massKg: 1, batteryWh: 100, flightTimeMin: 30 } } },
  ],
  ['budget', 'more flights than batteries', { settings: { batteries: 1 }, flights: [mowing(), mowing()] }],
  ['speed', 'a headwind that the aircraft cannot beat', { settings: { wind: { speedMps: 8, fromDeg: 90 } } }],
  ['controller', 'a file of 100 waypoints', { settings: { formats: ['litchi'] }, countIn: () => 100 }],
  [
    'controller',
    'DJI Fly at 12 m/s',
    { settings: { formats: ['dji-fly'] }, flights: changed('legs', () => ({ speedMps: 12 })) },
  ],
  ['range', 'a flight beyond the range', { settings: { maxRangeM: 660 } }],
  ['clearance', 'a hill passed too low in silence', { hills: hill(300, 160, 55) }],
  [
    'clearance',
    'a hill that is hit, even with a warning',
    { hills: hill(300, 160, 80), warnings: ['low-clearance'] },
  ],
  ['clearance', 'no elevation at home', { hills: { origin, elevationM: ({ y }) => (y < 5 ? NaN : 300) } }],
  ['return-height', 'a hill on the straight way home', { hills: hill(315, 50, 100) }],
])('%s: it catches %s', (fault, _, planted) => {
  expect(found(planted)).toContain(fault);
});

describe('in a fleet', () => {
  const { durationS } = mowing();
  const second = (startS, rest = {}, path = {}) =>
    mowing(path, { number: 2, aircraft: 1, returnHeightM: 70, startS, ...rest });
  const again = (startS) => mowing({}, { number: 3, startS });
  const faults = (flights, aircraft = [{}, {}]) =>
    found({ flights: [mowing(), ...flights], settings: { fleet: { aircraft } } });

  test('flights in turn pass', () => {
    expect(faults([second(durationS + 300), again(3000)])).toEqual([]);
  });

  test.each([
    [
      'separation',
      'two that meet head on',
      [second(0, {}, { ys: [220, 190, 160, 130, 100], start: [0, 320] })],
      [{}, { home: 'North' }],
    ],
    [
      'separation',
      'two that meet only if one is late',
      [second(60, {}, { start: [0, 320] })],
      [{}, { home: 'North' }],
    ],
    ['pad', 'a lift-off where a battery is being changed', [second(durationS + 120), again(3000)]],
    ['pad', 'a landing where a battery is being changed', [second(170), again(3000)]],
    ['swap', 'no time to change a battery', [again(durationS + 100)]],
    ['return-height', 'one return height for two', [second(3000, { returnHeightM: 60 })]],
  ])('%s: it catches %s', (fault, _, flights, aircraft) => {
    expect(faults(flights, aircraft)).toContain(fault);
  });
});
