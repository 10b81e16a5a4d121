import { describe, expect, test } from 'vitest';
import { exportPlan } from '../../main/formats/export/export-plan.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { outcomeOfJob } from '../../main/planning/revision/flown-ground.ts';
import { revisePlan } from '../../main/planning/revision/revise-plan.ts';
import { planIdOf } from '../../shared/plan-id.ts';
import { parseSettings } from '../../shared/settings.ts';
import { verdictOf } from '../../shared/verdict.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const { region, noFly, home, frame } = siteBuilder();
const field = region(rectangle(30, 20, 300, 560));
const base = { effort: 'draft', pattern: 'grid', gridAngleDeg: 90, heightM: 90, formats: ['ardupilot'] };
const aircraft = { massKg: 1.5, batteryWh: 40, flightTimeMin: 9 };
const documentOf = (features, settings = {}) => ({
  site: { features },
  settings: parseSettings({ ...base, aircraft, ...settings }),
});
const features = [field, home(0, 0)];
const first = documentOf(features);
const plan = planSurvey(first.site, first.settings);
const last = plan.flights.length;

const numbers = ({ flights }) => flights.map(({ number }) => number);
const keptOf = ({ flights }) => flights.filter(({ keptFrom }) => keptFrom).map(({ number }) => number);
const flownWhole = (...flights) => flights.map((flight) => ({ flight, brokeOffM: null }));
const northOf = ({ waypoints }) => Math.max(...waypoints.map(({ position }) => frame.toMetres(position).y));
const farthest = plan.flights.reduce((a, b) => (northOf(a) > northOf(b) ? a : b));

/** Whatever else a test asks, a revision keeps every promise, and changes no file that it keeps. */
function revised({ site, settings }, { flown = [], exported = [plan], keepFrom = first } = {}) {
  const revision = revisePlan(site, settings, { exported, keepFrom, flown });
  expect(verdictOf(revision).problems).toEqual([]);
  const missions = (of) =>
    exportPlan(of, 'ardupilot', { name: 'North', withIds: true }).files.filter(({ name }) =>
      name.endsWith('.waypoints'),
    );
  const before = exported.flatMap(missions);
  for (const file of missions(revision)) {
    const same = before.find(({ flight }) => flight === file.flight);
    expect(keptOf(revision).includes(file.flight)).toBe(Boolean(same));
    if (same)
      expect([file.name, Buffer.from(file.bytes).toString()]).toEqual([
        same.name,
        Buffer.from(same.bytes).toString(),
      ]);
  }
  return revision;
}

test('the site has flights enough to tell', () => expect(last).toBeGreaterThanOrEqual(3));

describe('a revision', () => {
  test('of a new name keeps every flight, and the id', () => {
    const revision = revised(documentOf([{ ...field, name: 'Top field' }, features[1]]));
    expect([keptOf(revision), revision.revision, planIdOf(revision)]).toEqual([
      numbers(plan),
      2,
      planIdOf(plan),
    ]);
  });

  test('gives a new field flights of its own, numbered on', () => {
    const revision = revised(documentOf([...features, region(rectangle(-260, 20, 120, 120))]));
    expect(numbers(revision)).toEqual([...numbers(plan), last + 1]);
    expect(planIdOf(revision)).not.toBe(planIdOf(plan));
  });

  test.each([
    [
      'a moved corner',
      [
        { ...field, rings: [[...field.rings[0].slice(0, 3), frame.toDegrees({ x: 30, y: 600 })]] },
        features[1],
      ],
    ],
    ['a new no-fly zone', [...features, noFly(rectangle(150, 530, 40, 40))]],
  ])('for %s replaces only the flights there', (_what, changed) => {
    const revision = revised(documentOf(changed));
    expect(keptOf(revision).length).toBeGreaterThanOrEqual(last - 2);
    expect(numbers(revision)).not.toContain(farthest.number);
    expect(numbers(revision)).toContain(last + 1);
  });

  test('replaces a flight whose way out now crosses a zone, though its ground is as it was', () => {
    const legs = farthest.waypoints
      .slice(1)
      .map((to, i) => [farthest.waypoints[i], to].map(({ position }) => frame.toMetres(position)));
    const [a, b] = [legs[0], legs.at(-1)].find(([a, b]) => Math.hypot(a.x - b.x, a.y - b.y) > 150);
    const along = 100 / Math.hypot(a.x - b.x, a.y - b.y);
    const end = Math.hypot(a.x, a.y) > 1 ? a : b;
    const revision = revised(
      documentOf([...features, noFly(rectangle(end.x * along - 2, end.y * along - 2, 4, 4))]),
    );
    expect(numbers(revision)).not.toContain(farthest.number);
  });

  test('judges each flight again under less battery, and in wind', () => {
    const energies = plan.flights.map(({ energyJ }) => energyJ).sort((a, b) => a - b);
    const reserve = 1 - (energies.at(-1) - 1) / plan.flights[0].batteryJ;
    const revision = revised(documentOf(features, { aircraft: { ...aircraft, reserve } }));
    expect(keptOf(revision)).toEqual(
      plan.flights.filter(({ energyJ }) => energyJ < energies.at(-1) - 1).map(({ number }) => number),
    );

    const windy = revised(
      documentOf(features, { wind: { speedMps: 4 }, aircraft: { ...aircraft, reserve: 0.1 } }),
    );
    expect(keptOf(windy)).toEqual(numbers(plan));
    expect(windy.flights[0].energyJ).not.toBe(plan.flights[0].energyJ);
  });

  test.each([{ heightM: 100 }, { speedMps: 8 }, { finishAction: 'return' }])(
    'keeps nothing when asked for %j',
    (settings) => {
      expect(numbers(revised(documentOf(features, settings)))[0]).toBe(last + 1);
    },
  );

  test('keeps nothing when the batteries would then not do, and says why', () => {
    const batteries = last;
    const bigger = { ...aircraft, batteryWh: 120, flightTimeMin: 27 };
    const revision = revised(
      documentOf([...features, region(rectangle(-260, 20, 120, 120))], { batteries, aircraft: bigger }),
    );
    expect(keptOf(revision)).toEqual([]);
    expect(revision.warnings[0].message).toMatch(/No exported flight is kept.*too few batteries/);
  });

  test('keeps a fleet apart when new flights join kept ones', () => {
    const fleet = { aircraft: [{ name: 'A' }, { name: 'B' }] };
    const before = documentOf(features, { fleet });
    const exported = [planSurvey(before.site, before.settings)];
    const revision = revised(documentOf([...features, region(rectangle(-260, 20, 120, 120))], { fleet }), {
      exported,
      keepFrom: before,
    });
    expect(keptOf(revision)).toEqual(numbers(exported[0]));
    const flown = [{ flight: 1, brokeOffM: exported[0].flights[0].lengthM / 2 }];
    expect(keptOf(revised(before, { exported, keepFrom: before, flown }))).toEqual(
      numbers(exported[0]).slice(1),
    );
  });
});

describe('flown flights', () => {
  const wholeM2 = plan.check.targetAreaM2;

  test('leave the plan, and need nothing new beside the kept ones', () => {
    expect(numbers(revised(first, { flown: flownWhole(2) }))).toEqual(
      numbers(plan).filter((number) => number !== 2),
    );
  });

  test('stay flown at another height, and the tally counts the whole job across revisions', () => {
    const flown = [...flownWhole(1), { flight: 2, brokeOffM: plan.flights[1].lengthM / 2 }];
    const before = outcomeOfJob(plan, [plan], flown);
    const second = revised(documentOf(features, { heightM: 100 }), { flown });
    expect(second.check.targetAreaM2 / before.leftM2).toBeCloseTo(1, 2);
    const half = outcomeOfJob(second, [plan, second], flown);
    expect([half.doneM2 / before.doneM2, (half.doneM2 + half.leftM2) / wholeM2]).toEqual([
      expect.closeTo(1, 2),
      expect.closeTo(1, 3),
    ]);
    expect(outcomeOfJob(second, [plan, second], [...flown, ...flownWhole(...numbers(second))]).leftM2).toBe(
      0,
    );
  });

  test('count though a revision had replaced them, and a third plan numbers on from the second', () => {
    const higher = documentOf(features, { heightM: 100 });
    const second = revised(higher);
    const third = revised(higher, { exported: [plan, second], keepFrom: null, flown: flownWhole(1) });
    expect([third.revision, numbers(third)[0]]).toEqual([3, numbers(second).at(-1) + 1]);
    expect(third.check.targetAreaM2 / outcomeOfJob(plan, [plan], flownWhole(1)).leftM2).toBeCloseTo(1, 2);
  });
});
