import type { FleetMember } from '../../../shared/fleet.ts';
import type { Capture } from '../../../shared/plan.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import { distance, turnDeg, type Point } from '../../geometry/point.ts';
import { dynamicsOf } from '../energy/motion.ts';
import { joulesPerWh } from '../../../shared/equipment/power.ts';
import type { Route } from '../job.ts';
import { aircraftCost } from './aircraft-cost.ts';
import type { Relief } from './relief.ts';

/** What flying costs, by where it is flown. Every stage of search asks this, millions of times, and nothing else. */
export interface Cost {
  /** Straight from `a` to `b` with the wind and the ground there, photographing a layer or with null nothing. */
  legJ(a: Point, b: Point, layer: number | null): number;
  /** The mean of both ways, for a leg whose direction is not yet chosen. */
  eitherWayJ(a: Point, b: Point, layer: number | null): number;
  /** The corner at `at`. It is given both legs, so that an aircraft that cannot stop could price a turn it cannot make. */
  turnJ(before: Point, at: Point, after: Point): number;
  /** Changing height by this much between two layers, as the mean of up and down. */
  heightChangeJ(metres: number): number;
  /** What every flight pays: take-off, the climb to survey height, descent and landing. */
  flightJ: number;
  /** A metre of survey in the cheapest direction on level ground: the scale of search's own charges. */
  metreJ: number;
  /** The ground, where it has a say in the price. */
  relief: Relief | null;
}

/** A step under this has no heading. */
const leastStepM = 0.01;

/**
 * With `settings.energy`, the paper's formula; otherwise the aircraft's own costs. Refuses a wind that the
 * aircraft cannot get home against.
 */
export function costOf(settings: ResolvedSettings, captures: Capture[], relief: Relief | null = null): Cost {
  const dynamics = dynamicsOf(settings);
  if (!settings.energy) return aircraftCost(dynamics, captures, settings.terrain.follow ? relief : null);
  const { perMetreJ, perDegreeJ } = settings.energy;
  const legJ = (a: Point, b: Point) => perMetreJ * distance(a, b);
  return {
    legJ,
    eitherWayJ: legJ,
    turnJ: (before, at, after) => perDegreeJ * turnDeg(before, at, after),
    heightChangeJ: () => 0,
    flightJ: 0,
    metreJ: perMetreJ,
    relief: null,
  };
}

/** What one flight may use, and the full battery. Infinity is unlimited. */
export function batteryOf(
  { aircraft, energy }: ResolvedSettings,
  member?: Pick<FleetMember, 'batteryWh' | 'budgetJ'>,
): { budgetJ: number; batteryJ: number } {
  const usable = 1 - aircraft.reserve;
  // The paper's budget knows no reserve.
  const given = (budgetJ: number) => ({ budgetJ, batteryJ: energy ? budgetJ : budgetJ / usable });
  if (member?.budgetJ !== undefined) return given(member.budgetJ);
  if (energy && member?.batteryWh === undefined) return given(energy.budgetJ ?? Infinity);
  const batteryJ = (member?.batteryWh ?? aircraft.batteryWh) * joulesPerWh;
  return { budgetJ: batteryJ * usable, batteryJ };
}

/** The legs and turns of a path. `layers` is for each leg, or for all. */
export function pathJ(cost: Cost, points: Point[], layers: Route['layers'] | number | null = null): number {
  let joules = 0;
  let before: Point | undefined;
  let at = points[0];
  for (let i = 1; i < points.length; i++) {
    const next = points[i];
    if (distance(at, next) <= leastStepM) continue;
    joules += cost.legJ(at, next, Array.isArray(layers) ? layers[i - 1] : layers);
    if (before) joules += cost.turnJ(before, at, next);
    before = at;
    at = next;
  }
  return joules;
}

export function routesJ(cost: Cost, routes: Route[]): number {
  return routes.reduce((sum, { points, layers }) => sum + cost.flightJ + pathJ(cost, points, layers), 0);
}

/** A corner of so many degrees between long legs. */
export function cornerJ(cost: Cost, degrees: number): number {
  const [angle, legM] = [(degrees * Math.PI) / 180, 1000];
  return cost.turnJ(
    { x: -legM, y: 0 },
    { x: 0, y: 0 },
    { x: legM * Math.cos(angle), y: legM * Math.sin(angle) },
  );
}
