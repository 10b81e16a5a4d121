import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { calibrationFrom, trackJ } from '../../../main/planning/energy/flown-track.ts';
import { likeliestPower, powerOf } from '../../../shared/equipment/power.ts';
import { aircraftPresets } from '../../../shared/equipment/presets.ts';
import { plainAircraft } from '../../support/jobs.ts';
import { energyErrors, methods, readPowerLog } from '../../support/power-log.ts';
import { hasSharedData, sharedPath } from '../../support/shared-data.ts';

const speeds = Array.from({ length: 401 }, (_, i) => i / 20);
const calibrated = (calibration, more = {}) => powerOf({ ...plainAircraft, ...more, calibration }, 10);

test.each(aircraftPresets)(
  '$name gives its rated time at its best speed, and less in a hover',
  (aircraft) => {
    const { levelW } = powerOf(aircraft, 10);
    const minutesAt = (speedMps) => (60 * aircraft.batteryWh) / levelW(speedMps);
    expect(Math.max(...speeds.map(minutesAt)) / aircraft.flightTimeMin).toBeCloseTo(1, 3);
    expect(minutesAt(0) / aircraft.flightTimeMin).toBeCloseTo(0.87, 2);
  },
);

test('a Matrice 100 draws what it was measured to', () => {
  const { levelW, climbJPerM } = likeliestPower(3.7, 0, 1);
  const measured = { 4: 0.94, 6: 0.94, 8: 0.95, 11: 0.98 };
  for (const [speedMps, share] of Object.entries(measured))
    expect(Math.abs(levelW(Number(speedMps)) - share)).toBeLessThan(0.035);
  expect(climbJPerM(0)).toBeCloseTo(23, 0);
  expect(climbJPerM(10) / 57).toBeCloseTo(1.05, 1);
});

describe('a calibration', () => {
  const flown = { minutes: 12, batteryUsed: 0.6 };

  test('of 60 % of 50 Wh in 12 minutes is 150 W, less its take-off and landing', () => {
    for (const watts of [calibrated(flown).levelW(10), calibrated({ ...flown, speedMps: 6 }).levelW(6)]) {
      expect(watts).toBeLessThan(150);
      expect(watts).toBeGreaterThan(148.5);
    }
  });

  test.each([4, 10, 15])('at %d m/s errs high at every other speed, and more the farther off', (speedMps) => {
    const { levelW } = calibrated({ ...flown, speedMps });
    const likeliest = likeliestPower(1, speedMps, levelW(speedMps));
    const margin = (at) => levelW(at) / likeliest.levelW(at);
    expect(Math.min(...speeds.map(margin))).toBeCloseTo(1, 9);
    expect(margin(speedMps < 10 ? 15 : 4)).toBeGreaterThan(1.02);
  });

  test('that could not even have lifted the aircraft still costs energy', () => {
    expect(calibrated({ minutes: 1, batteryUsed: 0.05 }, { massKg: 200 }).levelW(10)).toBeCloseTo(135, 6);
  });
});

describe('a flown track', () => {
  /** Up to 40 m in 20 s, then east at 8 m/s. */
  const trackAt = (hertz, noiseM = 0) =>
    Array.from({ length: 320 * hertz + 1 }, (_, i) => {
      const timeS = i / hertz;
      return {
        timeS,
        x: 8 * Math.max(0, timeS - 20),
        y: 0,
        heightM: Math.min(40, 2 * timeS) + noiseM * Math.sin(i * i),
      };
    });
  const power = likeliestPower(1, 8, 120);
  const usedJ = 20 * power.levelW(0) + 40 * power.climbJPerM(0) + power.speedUpJ(0, 8) + 300 * 120;

  test('costs its climb, its start and its cruise, however often and noisily it was logged', () => {
    expect(trackJ(power, trackAt(1))).toBeCloseTo(usedJ, 6);
    expect(trackJ(power, trackAt(20, 0.3)) / usedJ).toBeLessThan(1.02);
    expect(trackJ(power, [])).toBe(0);
  });

  test('gives back the power that it was flown with', () => {
    const calibration = calibrationFrom(plainAircraft, [{ track: trackAt(1), usedJ }]);
    expect(calibration.speedMps).toBe(8);
    expect(calibrated(calibration).levelW(8)).toBeCloseTo(120, 6);
  });

  test('gives no calibration without energy or without time', () => {
    expect(calibrationFrom(plainAircraft, [{ track: trackAt(1), usedJ: 10 }])).toBeNull();
    expect(calibrationFrom(plainAircraft, [{ track: [], usedJ }])).toBeNull();
  });
});

test.skipIf(!hasSharedData)('one real flight predicts the others within 5 %, and seldom far under', () => {
  const flights = readPowerLog(readFileSync(sharedPath('samples/logs/m100-power.csv'), 'utf8'));
  for (const method of Object.values(methods)) {
    const { pairs, medianSize, farUnderShare } = energyErrors(flights, method);
    expect(pairs).toBeGreaterThan(3000);
    expect(medianSize).toBeLessThan(0.05);
    expect(farUnderShare).toBeLessThan(1 / 20);
  }
});
