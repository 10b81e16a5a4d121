import { expect, test } from 'vitest';
import { failsafeWarnings } from '../../../main/planning/airspace/failsafe.ts';
import { flightThrough } from '../../support/flights.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

function warningsFor(zones, points, origin = undefined) {
  const site = siteBuilder(origin);
  const features = zones.map((rings) => site.noFly(...rings));
  const warnings = failsafeWarnings({ features }, [flightThrough(points, origin)]);
  return warnings.map((warning) => ({ ...warning, from: site.frame.toMetres(warning.at) }));
}

const roundTrip = [
  [0, 0],
  [200, -100],
  [200, 100],
  [0, 0],
];

test.each([[[9.5, 54.2]], [[179.999, -77]]])(
  'finds a zone that only the middle of a leg lies behind, at %j',
  (origin) => {
    const [warning, ...others] = warningsFor([[rectangle(98, -2, 4, 4)]], roundTrip, origin);
    expect(others).toEqual([]);
    expect(warning.message).toMatch(/from parts of flight 1 it would cross the no-fly zone "no-fly 1"/);
    expect(warning.from.x).toBeCloseTo(200, 2);
    expect(Math.abs(warning.from.y)).toBeLessThan(4.1);
  },
);

test('is silent about zones beside, beyond or all around the flight, and one that it only grazes', () => {
  const around = [rectangle(-900, -900, 1800, 1800), rectangle(-500, -500, 1000, 1000)];
  const zones = [
    [rectangle(0, 60, 50, 50)],
    [rectangle(250, -20, 40, 40)],
    around,
    [rectangle(200, -20, 9, 9)],
  ];
  expect(warningsFor(zones, roundTrip)).toEqual([]);
});

test('names the first few zones and counts the rest', () => {
  const zones = [0, 1, 2, 3, 4].map((i) => [rectangle(150, 10 * i, 4, 4)]);
  expect(warningsFor(zones, roundTrip)[0].message).toMatch(/zones ("no-fly \d"(, )?){3} and 2 more/);
});

test('measures each flight from its own home', () => {
  const site = siteBuilder();
  const east = flightThrough(
    [
      [400, 0],
      [200, -100],
      [200, 100],
      [400, 0],
    ],
    undefined,
    { number: 2 },
  );
  const [{ message }] = failsafeWarnings({ features: [site.noFly(rectangle(300, 0, 4, 4))] }, [
    flightThrough(roundTrip),
    east,
  ]);
  expect(message).toContain('parts of flight 2 it');
});

test('warns when the return would leave a concave fence, and not within a convex one', () => {
  const { at } = siteBuilder();
  const flights = [flightThrough(roundTrip)];
  const box = rectangle(-50, -150, 300, 300);
  const within = (...rings) =>
    failsafeWarnings(
      { features: [] },
      flights,
      rings.map((ring) => ring.map(at)),
    );
  expect(within(box)).toEqual([]);
  const [warning, ...others] = within(box, rectangle(98, -2, 4, 4));
  expect(others).toEqual([]);
  expect(warning.code).toBe('failsafe-leaves-fence');
  expect(warning.message).toContain('from parts of flight 1 it would leave the fence');
});

test('does not ask for a lost-link action that is set already', () => {
  const site = { features: [siteBuilder().noFly(rectangle(98, -2, 4, 4))] };
  const advice = (lostLinkAction) =>
    failsafeWarnings(site, [flightThrough(roundTrip)], [], { lostLinkAction })[0].message;
  expect(advice('return')).toContain('set the lost-link action');
  expect(advice('hover')).toMatch(
    /the no-fly zone "no-fly 1"\. A lost link does not start one, but a low battery may/,
  );
});

test('a long edge lies where the map draws it', () => {
  // The shortest line between the southern corners passes 115 m to the north, clear of the flight.
  const rings = [
    [
      [9, 54.2004],
      [10, 54.2004],
      [10, 54.3],
      [9, 54.3],
    ],
  ];
  const site = { features: [{ ...siteBuilder().noFly(), rings }] };
  expect(failsafeWarnings(site, [flightThrough(roundTrip)])).toHaveLength(1);
});
