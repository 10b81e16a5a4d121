import { groundResolutionCm } from '../../shared/equipment/camera.ts';
import type { Plan } from '../../shared/plan.ts';
import { fromDisplay, toDisplay, type Units } from '../../shared/units.ts';
import { ticksBetween } from '../terrain/profile.ts';
import type { AirLine, Mark } from './air-line.ts';

export type Coloring = 'flight' | 'clearance' | 'resolution';

/** Values in bands of one colour each. */
export interface Scale {
  quantity: 'length' | 'resolution';
  /** The value at a mark of a leg with that capture; null where there is none to give. */
  valueAt(mark: Mark, capture: number | null): number | null;
  /** The least and greatest value; null if there is none anywhere. */
  range: [number, number] | null;
  /** Ascending. Each band starts at `from`, and the first at -Infinity. */
  bands: { from: number; color: string; outside?: 'under' | 'over' }[];
}

/** From low to high, steadily darker. Red and magenta are kept for what is outside the limits. */
const ramps = {
  light: ['#e0a100', '#7fae3f', '#1fa3a3', '#2879c4', '#3d48ad', '#2c1a6b'],
  dark: ['#fde74c', '#a8e06a', '#4fd6c0', '#4db2f5', '#7f8cff', '#9d6bf0'],
};
const outsideColors = {
  light: { under: '#d7102b', over: '#d12fb4' },
  dark: { under: '#ff4d5e', over: '#ff7ae0' },
};
/** The stored ground is good to 0.25 m and the planner allows 0.1 m, so only more than both is surely outside. */
const doubtM = 0.35;
/** Bands share at least this much of the value, so that noise is not painted as a difference. */
const leastSpreadShare = 0.03;

type Look = { units: Units; theme: keyof typeof ramps };

/** Height above the ground, with what is under the least clearance or over the ceiling set apart. */
export function clearanceScale({ settings }: Pick<Plan, 'settings'>, lines: AirLine[], look: Look): Scale {
  const valueAt = ({ clearanceM }: Mark) => clearanceM;
  const range = rangeOf(lines, valueAt);
  if (!range) return { quantity: 'length', valueAt, range, bands: [] };
  // Touching the ground is too low, whatever clearance was asked for.
  const [leastM, mostM] = [Math.max(0, settings.terrain.minClearanceM - doubtM), settings.ceilingM + doubtM];
  const within: [number, number] = [
    Math.max(range[0], settings.terrain.minClearanceM),
    Math.min(range[1], settings.ceilingM),
  ];
  const bands = bandsOver(within, 'length', look);
  const colors = outsideColors[look.theme];
  if (range[0] < leastM) {
    bands[0].from = leastM;
    bands.unshift({ from: -Infinity, color: colors.under, outside: 'under' });
  }
  if (range[1] > mostM) bands.push({ from: Math.max(mostM, leastM), color: colors.over, outside: 'over' });
  return { quantity: 'length', valueAt, range, bands };
}

/** Of the ground straight below, as the settings give it. On level ground, that is each capture's own. */
export function resolutionScale(
  { settings, captures }: Pick<Plan, 'settings' | 'captures'>,
  lines: AirLine[],
  isLevel: boolean,
  look: Look,
): Scale {
  const valueAt = ({ clearanceM }: Mark, capture: number | null) => {
    if (capture === null) return null;
    const heightM = isLevel ? captures[capture].heightM : clearanceM;
    return heightM === null || heightM <= 0 ? null : groundResolutionCm(settings.camera, heightM);
  };
  const range = rangeOf(lines, valueAt);
  return { quantity: 'resolution', valueAt, range, bands: range ? bandsOver(range, 'resolution', look) : [] };
}

/** A stretch whose value runs steadily from one figure to another, cut where its colour changes. */
export function piecesOf({ bands }: Pick<Scale, 'bands'>, from: number, to: number) {
  const cuts = bands
    .map((band) => (band.from - from) / (to - from))
    .filter((share) => share > 0 && share < 1)
    .sort((a, b) => a - b);
  return [0, ...cuts].map((start, i) => {
    const end = cuts[i] ?? 1;
    const value = from + ((to - from) * (start + end)) / 2;
    return { start, end, color: bands[bands.findLastIndex((band) => band.from <= value)].color };
  });
}

/** Split at figures that are round in the pilot's units. */
function bandsOver(
  [low, high]: [number, number],
  quantity: Scale['quantity'],
  { units, theme }: Look,
): Scale['bands'] {
  const ramp = ramps[theme];
  const [least, most] = [low, high].map((value) => toDisplay(value, quantity, units));
  const ticks = most - least > leastSpreadShare * most ? ticksBetween(least, most, ramp.length) : [];
  const cuts = ticks.filter((tick) => tick > least && tick < most).slice(0, ramp.length - 1);
  return [-Infinity, ...cuts].map((from, i) => ({
    from: fromDisplay(from, quantity, units),
    color: ramp[Math.round((ramp.length - 1) * (cuts.length > 0 ? i / cuts.length : 0.5))],
  }));
}

function rangeOf(lines: AirLine[], valueAt: Scale['valueAt']): Scale['range'] {
  let [low, high] = [Infinity, -Infinity];
  for (const { legs, track } of lines) {
    legs.forEach((marks, leg) => {
      for (const mark of marks) {
        const value = valueAt(mark, track.flight.legs[leg].capture);
        if (value !== null) [low, high] = [Math.min(low, value), Math.max(high, value)];
      }
    });
  }
  return low <= high ? [low, high] : null;
}
