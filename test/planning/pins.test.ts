import { describe, expect, test } from 'vitest';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { steadyPlan } from '../../main/planning/revision/steady-plan.ts';
import { reversalOf } from '../../shared/pins.ts';
import { totalsOf } from '../../shared/plan.ts';
import { parseSettings } from '../../shared/settings.ts';
import { verdictOf } from '../../shared/verdict.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const { region, home, frame, at } = siteBuilder();
const boxes = { west: [-420, 40, 260, 200], north: [-80, 330, 200, 260], east: [260, 20, 300, 180] };
const fields = Object.fromEntries(
  Object.entries(boxes).map(([name, box]) => [name, { ...region(rectangle(...box)), name }]),
);
const pad = home(0, 0);
const siteWith = (own = {}) => ({
  features: [pad, ...Object.values(fields).map((field) => ({ ...field, ...own[field.name] }))],
});
const base = { effort: 'draft', heightM: 90 };
const shortBattery = { ...base, aircraft: { massKg: 1.5, batteryWh: 40, flightTimeMin: 9 } };
const pair = { ...base, fleet: { aircraft: [{ name: 'Ash' }, { name: 'Birch' }] } };

function proven(plan) {
  expect(verdictOf(plan).problems).toEqual([]);
  return plan;
}
const planned = (own, settings = base) => proven(planSurvey(siteWith(own), settings));

/** Each camera-on leg, in the order flown, with the field that it is over. */
function legsOf({ flights }) {
  return flights.flatMap(({ number, aircraft, waypoints, legs }) =>
    legs.flatMap(({ capture }, i) => {
      const [a, b] = [i, i + 1].map((end) => frame.toMetres(waypoints[end].position));
      const away = (name) => {
        const [x, y, width, height] = boxes[name];
        return Math.hypot(a.x - x - width / 2, a.y - y - height / 2);
      };
      const [field] = Object.keys(boxes).sort((one, other) => away(one) - away(other));
      const lengthM = Math.hypot(b.x - a.x, b.y - a.y);
      const bearingDeg = (((Math.atan2(b.x - a.x, b.y - a.y) * 180) / Math.PI + 360.5) % 180) - 0.5;
      return capture === null ? [] : [{ number, aircraft, field, a, b, lengthM, bearingDeg }];
    }),
  );
}
const over = (plan, name) => legsOf(plan).filter(({ field }) => field === name);
const bearingsOver = (plan, name) =>
  new Set(over(plan, name).flatMap((leg) => (leg.lengthM > 110 ? Math.round(leg.bearingDeg) + 0 : [])));
const turnsOf = (plan) =>
  legsOf(plan).flatMap(({ field }, i, all) => (field === all[i - 1]?.field ? [] : field));
const near = ({ x, y }, digits = 2) => ({ x: expect.closeTo(x, digits), y: expect.closeTo(y, digits) });
const asDrawn = (plan, name) =>
  over(plan, name).map(({ number, a, b }) => ({ number, a: near(a), b: near(b) }));
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe('a field’s pins', () => {
  test('turn its lines, and no other field’s', () => {
    const plan = planned({ north: { gridAngleDeg: 35 } });
    expect(bearingsOver(plan, 'north')).toEqual(new Set([35]));
    expect(bearingsOver(plan, 'east')).not.toContain(35);
  });

  test('choose its pattern', () => {
    const plan = planned({ north: { pattern: 'rings' } }, { ...base, pattern: 'grid' });
    expect(bearingsOver(plan, 'north').size).toBe(2);
    expect(bearingsOver(plan, 'east').size).toBe(1);
  });

  test.each([
    ['sw', -80, 330, {}],
    ['se', 120, 330, { sequence: 1 }],
    ['ne', 120, 590, { gridAngleDeg: 90 }],
    ['nw', -80, 590, { pattern: 'rings' }],
  ])('start it at the %s corner', (startCorner, x, y, more) => {
    for (const settings of [{ ...shortBattery, wind: { speedMps: 4, fromDeg: 70 } }, pair]) {
      const plan = planned({ north: { startCorner, ...more }, east: { startCorner: 'ne' } }, settings);
      const startsNear = (name, corner) => {
        const legs = over(plan, name);
        // A fleet numbers its flights by their times, so there it is the start of any of them.
        const firsts = legs.filter(({ number }, i) => (settings.fleet ? number !== legs[i - 1]?.number : !i));
        return Math.min(...firsts.map(({ a }) => Math.hypot(a.x - corner[0], a.y - corner[1])));
      };
      expect(startsNear('north', [x, y])).toBeLessThan(2 * plan.captures[0].spacingM);
      expect(startsNear('east', [560, 200])).toBeLessThan(2 * plan.captures[0].spacingM);
    }
  });

  test.each(['tidy', 'energy'])('give it its place in the %s order', (order) => {
    const own = { north: { sequence: 1 }, west: { sequence: 5 } };
    expect(turnsOf(planned(own, { ...shortBattery, order }))).toEqual(['north', 'west', 'east']);
  });

  test.each(['finish', 'energy'])('give it its place in a fleet that seeks the least %s', (objective) => {
    const own = { north: { sequence: 1 }, east: { sequence: 2 } };
    const plan = planned(own, { ...shortBattery, fleet: { ...pair.fleet, objective } });
    const places = { north: 1, east: 2, west: 3 };
    for (const aircraft of [0, 1]) {
      const flown = legsOf(plan).flatMap((leg) => (leg.aircraft === aircraft ? places[leg.field] : []));
      expect(flown).toEqual(flown.toSorted());
    }
    expect(turnsOf(plan)[0]).toBe('north');
  });

  test('give it flights of its own', () => {
    expect(planned().flights).toHaveLength(1);
    const plan = planned({ north: { ownFlights: true } });
    const numbers = over(plan, 'north').map(({ number }) => number);
    expect(legsOf(plan).filter(({ number }) => numbers.includes(number))).toEqual(over(plan, 'north'));
  });

  test('give it an aircraft, by name or number', () => {
    const plan = planned(
      { west: { aircraft: 'Birch' }, north: { aircraft: '2' }, east: { aircraft: 'Ash' } },
      pair,
    );
    const flownBy = (name) => [...new Set(over(plan, name).map(({ aircraft }) => aircraft))];
    expect(['west', 'north', 'east'].map(flownBy)).toEqual([[1], [1], [0]]);
    expect(() => planned({ west: { aircraft: 'Cedar' } }, pair)).toThrow(/no such aircraft.*Ash/);
  });
});

describe('a reversed flight', () => {
  const ends = (plan, number) => {
    const legs = legsOf(plan).filter((leg) => leg.number === number);
    return [legs[0].a, legs[legs.length - 1].b];
  };
  const apartM = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

  test.each([0, 5])('is proven, and outlasts a replan, in a wind of %d m/s', (speedMps) => {
    const settings = { ...shortBattery, wind: { speedMps, fromDeg: 200 } };
    const before = planned({}, settings);
    expect(before.flights.length).toBeGreaterThan(1);
    for (const flight of before.flights) {
      const after = planned({}, { ...settings, flightDirections: [reversalOf(flight, [])] });
      const [[start, end], [newStart]] = [before, after].map((plan) => ends(plan, flight.number));
      expect(apartM(newStart, end)).toBeLessThan(apartM(newStart, start));
      expect(codesOf(after)).toEqual(codesOf(before));
    }
  });

  test('is not turned back by a fleet’s timetable', () => {
    const flightDirections = planned({}, pair).flights.map((flight) => reversalOf(flight, []));
    expect(codesOf(planned({}, { ...pair, flightDirections }))).not.toContain('direction-not-kept');
  });

  test('says so when it overrides the order', () => {
    const own = { north: { sequence: 1 } };
    const plan = planned(own, {
      ...base,
      flightDirections: planned(own).flights.map((flight) => reversalOf(flight, [])),
    });
    expect(turnsOf(plan).at(-1)).toBe('north');
    expect(codesOf(plan)).toContain('pin-overridden');
  });

  test('changes nothing once its ground is gone', () => {
    const flightDirections = [{ first: at([2000, 0]), later: at([2000, 100]) }];
    expect(planned({}, { ...base, flightDirections }).flights).toEqual(planned().flights);
  });
});

describe('a steadied plan', () => {
  const before = planned({}, shortBattery);
  const steadied = (site, more = {}, previous = before) =>
    proven(steadyPlan(site, parseSettings({ ...shortBattery, ...more }), previous));

  test.each(Object.keys(boxes))('keeps the other fields’ lines and numbers when %s is nudged', (name) => {
    const [x, y, width, height] = boxes[name];
    for (const box of [
      [x - 1, y - 1, width + 2, height + 2],
      [x + 1, y, width, height],
    ]) {
      const after = steadied(siteWith({ [name]: { rings: [rectangle(...box).map(at)] } }));
      for (const other of Object.keys(boxes).filter((each) => each !== name))
        expect(over(after, other)).toMatchObject(asDrawn(before, other));
    }
  });

  const hill = (position) => 100 + 25 * Math.sin(frame.toMetres(position).x / 200);
  const terrain = { name: 'made up', warnings: [], cellM: 10, elevationM: hill };
  test.each([
    ['in a fleet', pair, {}],
    ['over hills', { ...base, terrain: { follow: true } }, { terrain }],
  ])('keeps them %s too', (_, settings, options) => {
    const was = proven(planSurvey(siteWith(), settings, options));
    const site = siteWith({ east: { rings: [rectangle(261, 20, 300, 180).map(at)] } });
    const after = proven(steadyPlan(site, parseSettings(settings), was, options));
    for (const name of ['west', 'north']) expect(over(after, name)).toMatchObject(asDrawn(was, name));
  });

  test('keeps every line when home is nudged', () => {
    const after = steadied({ features: [{ ...pad, position: at([1, 0]) }, ...Object.values(fields)] });
    expect(frame.toMetres(after.flights[0].waypoints[0].position)).toEqual(near({ x: 1, y: 0 }));
    for (const name of Object.keys(boxes)) expect(over(after, name)).toMatchObject(asDrawn(before, name));
  });

  test('redraws only the field whose lines are turned', () => {
    const one = planned();
    const after = proven(steadyPlan(siteWith({ north: { gridAngleDeg: 35 } }), parseSettings(base), one));
    expect(bearingsOver(after, 'north')).toEqual(new Set([35]));
    for (const name of ['west', 'east']) expect(over(after, name)).toMatchObject(asDrawn(one, name));
  });

  test('reverses one flight, and turns it back when that is released', () => {
    const after = steadied(siteWith(), {
      flightDirections: [reversalOf(before.flights[0], before.captures)],
    });
    const [was, is] = [before, after].map((plan) => legsOf(plan).filter(({ number }) => number === 1));
    expect(is.at(-1).b).toEqual(near(was[0].a, -1));
    expect(legsOf(steadied(siteWith(), {}, after))[0].a).toEqual(near(was[0].a, -1));
  });

  test('is fresh when the order changes', () => {
    const own = { north: { sequence: 1 } };
    expect(steadied(siteWith(own)).flights).toEqual(planned(own, shortBattery).flights);
  });

  test('says when it is much dearer than a fresh one', () => {
    const slanted = { gridAngleDeg: 45 };
    const dear = planned({ west: slanted, north: slanted, east: slanted }, { ...base, turns: 'stop' });
    const previous = { ...dear, site: siteWith() };
    const after = steadyPlan(siteWith(), parseSettings({ ...base, turns: 'stop' }), previous);
    expect(totalsOf(after).energyJ).toBeCloseTo(totalsOf(dear).energyJ, -1);
    expect(codesOf(after)).toContain('dearer-than-fresh');
    expect(codesOf(steadied(siteWith()))).not.toContain('dearer-than-fresh');
  });
});
