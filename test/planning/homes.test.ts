import { strFromU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { exportPlan } from '../../main/formats/export/export-plan.ts';
import { distance } from '../../main/geometry/point.ts';
import { summaryOf } from '../../main/hosts/cli/summary.ts';
import { suggestHomes } from '../../main/planning/homes/suggest-homes.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { outcomeOfMarks } from '../../main/planning/resume/from-marks.ts';
import { revisePlan } from '../../main/planning/revision/revise-plan.ts';
import { steadyPlan } from '../../main/planning/revision/steady-plan.ts';
import { homeName } from '../../shared/crew.ts';
import { describeReturnHeight, suggestedHomes } from '../../shared/mission/conduct.ts';
import { reversalOf } from '../../shared/pins.ts';
import { totalsOf } from '../../shared/plan.ts';
import { parseSettings } from '../../shared/settings.ts';
import { active } from '../../shared/site.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { faultsOf } from './support/audit.ts';
import { terrainOf } from './support/fuzz-case.ts';

const origin = [9.5, 54.2];
const make = siteBuilder(origin);
const base = { effort: 'draft', pattern: 'grid', heightM: 90 };
const [west, east] = [make.region(rectangle(20, 20, 160, 120)), make.region(rectangle(820, 20, 160, 120))];
const [a, b] = [
  { ...make.home(0, 0), name: 'A' },
  { ...make.home(800, 0), name: 'B' },
];
const features = [west, east, a, b];
/** B and its field are 80 m above A. */
const step = { origin, elevationM: ({ x }) => 300 + 80 * Math.min(1, Math.max(0, (x - 300) / 300)) };

function proven(plan, hills = null) {
  expect(plan.check.broken).toEqual([]);
  expect(faultsOf(plan, { hills })).toEqual([]);
  return plan;
}
const planned = (site, settings = {}, hills = null) =>
  proven(
    planSurvey({ features: site }, { ...base, ...settings }, { terrain: hills && terrainOf(hills) }),
    hills,
  );
const starts = (plan) => plan.flights.map((flight) => homeName(plan, flight)).join('');
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe('one aircraft with several homes', () => {
  test.each([{}, { order: 'energy' }, { pattern: 'ssdp' }])(
    'flies each field from its own with %o',
    (settings) => {
      const plan = planned(features, settings);
      expect(starts(plan)).toBe('AB');
      expect(plan.flights.map(({ aircraft }) => aircraft)).toEqual([0, 0]);
    },
  );

  test('divides a field that no home reaches all of, and moves once', () => {
    const long = make.region(rectangle(20, 20, 760, 90));
    expect(starts(planned([long, a, b], { maxRangeM: 450, energy: { budgetJ: 120_000 } }))).toMatch(
      /^A{2,}B{2,}$/,
    );
  });

  test('keeps a field whole where a farther home reaches all of it', () => {
    const walled = [make.fence(rectangle(-50, -50, 100, 100)), make.fence(rectangle(60, -50, 900, 300))];
    const plan = planned([make.region(rectangle(100, 20, 100, 100)), ...walled, a, b]);
    expect([starts(plan), codes(plan)]).toEqual(['B', ['homes-unused']]);
  });

  test('comes back to a home only for the pilot’s sequence', () => {
    const third = make.region(rectangle(-200, 20, 100, 100));
    expect(starts(planned([west, east, third, a, b]))).toBe('AB');
    const ordered = [west, east, third].map((field, i) => ({ ...field, sequence: i + 1 }));
    expect(starts(planned([...ordered, a, b]))).toBe('ABA');
  });

  test('counts its batteries once, and stays at one home to make them last', () => {
    expect(planned(features, { batteries: 1 }).flights).toHaveLength(1);
    expect(() => planned(features, { batteries: 1, maxRangeM: 300 })).toThrow(/takes 2 flights.*allow 1/);
  });

  test('takes a stated elevation for the first home only', () => {
    const blind = planned(features, { homeElevationM: 305 });
    expect(blind.flights.map(({ homeElevationM }) => homeElevationM)).toEqual([305, null]);
    expect(codes(blind)).toEqual(['elevation-of-first-home', 'homes-heights-unknown']);
    const level = planned(features, { homeElevationM: 305 }, step);
    expect(level.flights.map(({ homeElevationM }) => Math.round(homeElevationM))).toEqual([305, 385]);
    expect(level.flights.map(({ waypoints }) => waypoints[1].heightM)).toEqual([90, 90]);
    expect(codes(level)).toContain('homes-heights-differ');
  });

  test('flies a level flight over high ground from the high home, though the low one is nearer', () => {
    const [low, high] = [make.home(290, 0), make.home(1300, 0)].map((home, i) => ({
      ...home,
      name: 'LH'[i],
    }));
    expect(starts(planned([make.region(rectangle(600, 20, 100, 100)), low, high], {}, step))).toBe('H');
  });

  test('follows terrain from each home’s own height, and gives each its return height', () => {
    const slope = make.region(rectangle(450, 20, 200, 100));
    const low = { ...make.home(440, 0), name: 'C' };
    const plan = planned([slope, east, low, b], { terrain: { follow: true } }, step);
    expect(describeReturnHeight(plan, 'metric')).toMatch(/^at least 1[23]\d m at C, 9\d m at B$/);
  });

  test('refuses a further home in a no-fly zone, but still reads a plan that never used it', () => {
    const zone = make.noFly(rectangle(780, -20, 40, 30));
    expect(() => planned([west, zone, a, b])).toThrow(/home "B".*is inside/);
    const earlier = planned([west, zone, a]);
    const stored = { ...earlier, site: { features: [west, zone, a, b] } };
    expect(outcomeOfMarks(stored, [{ flight: 1, brokeOffM: null }]).leftM2).toBe(0);
  });

  test('is resumed, revised and steered home by home', () => {
    const [site, settings] = [{ features }, parseSettings({ ...base, maxRangeM: 300 })];
    const plan = planned(features, settings);
    const { done } = outcomeOfMarks(plan, [{ flight: 1, brokeOffM: null }]);
    expect(starts(planned([...features, ...done], settings))).toBe('B');

    const added = { features: [...features, make.region(rectangle(-150, 20, 80, 80))] };
    const revised = proven(
      revisePlan(added, settings, { exported: [plan], keepFrom: { site, settings }, flown: [] }),
    );
    expect([starts(revised), revised.flights.map(({ number }) => number)]).toEqual(['AAB', [1, 3, 2]]);

    const flightDirections = [reversalOf(plan.flights[1], plan.captures)];
    const turned = proven(steadyPlan(site, { ...settings, flightDirections }, plan));
    const path = ({ waypoints }) => waypoints.map(({ position }) => position.map((deg) => deg.toFixed(4)));
    expect(turned.flights.map(path)).toEqual([path(plan.flights[0]), path(plan.flights[1]).reverse()]);
  });

  test('tells the crew when to move', () => {
    const plan = planned(features, { formats: ['litchi'] });
    expect(summaryOf(plan, 'out', [])).toMatch(
      /Start at A \(.*\) for flight 1\nMove 800 m to B \(.*\) for flight 2\n[^]*Return height: at least 90 m/,
    );
    const page = strFromU8(exportPlan(plan, 'report', { name: 'Job' }).files[0].bytes);
    expect(page).toContain('Move 800 m to B');
    expect(page).toContain('flight 1 from A, then flight 2 from B');
  });
});

describe('suggested homes', () => {
  const suggested = (site, settings = {}, hills = null) =>
    proven(
      suggestHomes({ features: site }, parseSettings({ ...base, ...settings }), {
        terrain: hills && terrainOf(hills),
      }),
      hills,
    );
  const spots = (plan) => active(plan.site, 'home').map(({ position }) => make.frame.toMetres(position));

  test.each([
    [null, 1],
    [500, 1],
    [260, 2],
    [180, 3],
  ])('with a range of %s m are %i', (maxRangeM, count) => {
    const plan = suggested([make.region(rectangle(0, 0, 900, 100))], { maxRangeM });
    expect(suggestedHomes(plan)).toHaveLength(count);
  });

  test('save energy over a poor home, and leave a good one be', () => {
    const better = suggested([west, b]);
    expect(totalsOf(better).energyJ).toBeLessThan(0.7 * totalsOf(planned([west, b])).energyJ);
    const own = { ...active(better.site, 'home')[0], id: 'own' };
    expect(active(suggested([west, own]).site, 'home')).toEqual([own]);
  });

  test('keep out of zones, inside each fence and on known terrain', () => {
    const fences = [make.fence(rectangle(-10, -10, 220, 180)), make.fence(rectangle(790, -10, 220, 180))];
    const plan = suggested([west, east, make.noFly(rectangle(80, 60, 40, 40)), ...fences]);
    expect(spots(plan)).toHaveLength(2);
    const holed = { origin, elevationM: (spot) => (distance(spot, { x: 500, y: 80 }) < 40 ? NaN : 300) };
    const draft = suggestHomes({ features: [west, east] }, parseSettings(base), {
      terrain: terrainOf(holed),
    });
    expect(spots(draft).map(holed.elevationM)).toEqual([300]);
  });

  test('are not offered to a fleet', () => {
    expect(() => suggested(features, { fleet: { aircraft: [{}, {}] } })).toThrow(/for one aircraft only/);
  });
});
