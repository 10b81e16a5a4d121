import { expect, test } from 'vitest';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { course } from '../../../shared/geo/geodesy.ts';
import { refusalOf } from '../../support/refusal.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

const make = siteBuilder();
const named = (name, feature) => ({ ...feature, name });
const field = named('Top field', make.region(rectangle(0, 0, 300, 300)));
const home = make.home(-20, 0);
const mast = named('Mast', make.noFly(rectangle(100, 100, 50, 50)));

const planRefusal = (features, settings = {}) =>
  refusalOf(() => planSurvey({ features }, { effort: 'draft', ...settings }));

test('a self-crossing outline is refused with its corners and the place', () => {
  const bow = named(
    'Bow',
    make.region([
      [0, 0],
      [100, 100],
      [100, 0],
      [0, 100],
    ]),
  );
  const refusal = planRefusal([bow, home]);
  expect(refusal).toMatchObject({ kind: 'input', code: 'self-crossing', featureId: bow.id });
  expect(refusal.message).toMatch(/"Bow" crosses itself at 54\.20045° N, 9\.50077° E.*1–2.*3–4/);
  expect(course(refusal.at, make.at([50, 50])).distanceM).toBeLessThan(0.01);
});

test.each([
  ['a home in a zone', [field, mast, make.home(120, 120)], {}, 'input', /is inside the no-fly zone "Mast"/],
  [
    'a home in a margin',
    [field, mast, make.home(97, 120)],
    {},
    'input',
    /is 3 m from the no-fly zone "Mast".*margin of 5 m/,
  ],
  [
    'a home outside the fence',
    [field, make.fence(rectangle(-5, -5, 400, 400)), home],
    {},
    'input',
    /outside the fence/,
  ],
  ['no region', [mast, home], {}, 'input', /no region/],
  ['a region that is switched off', [{ ...field, enabled: false }, home], {}, 'input', /no region/],
  [
    'a region with no area',
    [
      named(
        'Flat',
        make.region([
          [0, 0],
          [0, 0],
          [20, 0],
        ]),
      ),
      home,
    ],
    {},
    'input',
    /"Flat" at .* has no area/,
  ],
  [
    'a region out of range',
    [field, named('Far', make.region(rectangle(9000, 0, 100, 100))), home],
    { energy: { budgetJ: 1e6 } },
    'promise',
    /of "Far", at 54\.\d+° N, 9\.6.* is out of range/,
  ],
  [
    'a region out of range only by the way round',
    [field, make.noFly(rectangle(-12, -4000, 4, 8000)), home],
    { energy: { budgetJ: 5e5 } },
    'promise',
    /of "Top field".* is out of range/,
  ],
  [
    'a region across the world',
    [named('Swapped', siteBuilder([54.2, 9.5]).region(rectangle(0, 0, 9, 9))), home],
    {},
    'promise',
    /"Swapped" at 9\.50000° N.* km from home/,
  ],
  [
    'ground enclosed by a zone',
    [field, make.noFly(rectangle(20, 20, 260, 260), rectangle(40, 40, 220, 220)), home],
    {},
    'promise',
    /of "Top field".*enclose it/,
  ],
  [
    'ground beyond the fence',
    [field, make.fence(rectangle(-50, -50, 250, 400)), home],
    {},
    'promise',
    /of "Top field".*outside the fence/,
  ],
  [
    'too few batteries',
    [field, home],
    { batteries: 1, energy: { budgetJ: 2.5e5 } },
    'promise',
    /takes 3 flights, and the batteries allow 1\. .* would be left/,
  ],
  [
    'millions of photos',
    [make.region(rectangle(0, 0, 5000, 5000)), home],
    { heightM: 5 },
    'input',
    /about [\d,]{9,} photos/,
  ],
  [
    'an overlap in per cent',
    [field, home],
    { sideOverlap: 70 },
    'input',
    /sideOverlap must be at most 0\.95 \(a fraction/,
  ],
  ['an unknown key', [field, home], { energy: { budget: 1 } }, 'input', /energy\.budget is unknown/],
  [
    'a crosshatch of rings',
    [field, home],
    { pattern: 'rings', crosshatch: {} },
    'input',
    /crosshatch needs straight lines/,
  ],
])('%s is refused, saying what and where', (_, features, settings, kind, message) => {
  expect(planRefusal(features, settings)).toMatchObject({ kind, message: expect.stringMatching(message) });
});

test('with no home, one is placed beside the region and clear of the zones, with a warning', () => {
  const plan = planSurvey(
    { features: [field, make.noFly(rectangle(-100, -100, 500, 110))] },
    { effort: 'draft' },
  );
  const { x, y } = make.frame.toMetres(plan.flights[0].home);
  expect(Math.max(Math.abs(x - 150), Math.abs(y - 150)) - 150).toBeCloseTo(19.5, -0.5);
  expect(y).toBeGreaterThan(15);
  expect(plan.warnings.map(({ code }) => code)).toContain('home-placed');
});

test('a region wholly inside a zone is named in a warning', () => {
  const plan = planSurvey(
    { features: [field, mast, named('Yard', make.region(rectangle(110, 110, 9, 9))), home] },
    { effort: 'draft' },
  );
  expect(plan.warnings.find(({ code }) => code === 'region-in-no-fly').message).toContain('"Yard"');
});
