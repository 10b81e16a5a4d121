import { describe, expect, test } from 'vitest';
import { separation } from '../../../main/planning/promises/separation.ts';
import { jobWith } from '../../support/jobs.ts';

const jobOf = (fleet = {}) =>
  jobWith({ fleet: { aircraft: [{}, {}], timingToleranceS: 0, timingDrift: 0, ...fleet } });
const { frame } = jobOf();

/** Up for 20 s, out to `to` and back at 10 m/s, and down for 20 s. */
function outAndBack(number, from, to, { heightM = 60, ...rest } = {}) {
  const legS = Math.hypot(to[0] - from[0], to[1] - from[1]) / 10;
  const waypoints = [from, to, from].map(([x, y], i) => ({
    position: frame.toDegrees({ x, y }),
    heightM,
    timeS: 20 + i * legS,
  }));
  const home = waypoints[0].position;
  return {
    number,
    aircraft: number - 1,
    home,
    homeElevationM: 0,
    waypoints,
    durationS: 40 + 2 * legS,
    startS: 0,
    ...rest,
  };
}
const eastwards = outAndBack(1, [-500, 0], [500, 0]);
const northwards = (options) => outAndBack(2, [0, -500], [0, 500], options);
const faults = (flights, fleet) => separation(jobOf(fleet), flights).broken.map(({ code }) => code);

test('two aircraft that reach a crossing 10 s apart pass at 100 m / √2', () => {
  const {
    figures: { closestApproach },
    broken,
  } = separation(jobOf(), [eastwards, northwards({ startS: 10 })]);
  expect(closestApproach.distanceM).toBeCloseTo(100 / Math.SQRT2, 3);
  expect(closestApproach.timeS % 100).toBeCloseTo(75, 3);
  expect(broken).toEqual([]);
});

test('meeting at the crossing breaks the promise, also if it takes running late', () => {
  expect(faults([eastwards, northwards()])).toEqual(['too-close']);
  expect(faults([eastwards, northwards({ startS: 10 })], { timingToleranceS: 5 })).toEqual(['too-close']);
  expect(faults([eastwards, northwards({ startS: 10 })], { timingDrift: 0.05 })).toEqual(['too-close']);
});

test('height keeps them apart only as far as the homes are known to lie', () => {
  expect(faults([eastwards, northwards({ heightM: 70 })])).toEqual([]);
  expect(faults([eastwards, northwards({ heightM: 69 })])).toEqual(['too-close']);
  expect(faults([eastwards, northwards({ heightM: 70, homeElevationM: -10 })])).toEqual(['too-close']);
  expect(faults([eastwards, northwards({ heightM: 110, homeElevationM: null })])).toEqual(['too-close']);
});

test('a take-off meets a landing over a shared home, whatever their heights', () => {
  const next = (startS) => outAndBack(2, [-500, 0], [-500, 500], { heightM: 90, startS });
  expect(faults([eastwards, next(eastwards.durationS - 15)])).toContain('too-close');
});

test('a meeting is found wherever in the allowance it lies', () => {
  for (let startS = 1; startS < 200; startS += 13) {
    const found = faults([eastwards, northwards({ startS })], { timingToleranceS: 100, separationM: 1 });
    expect(found, `${startS} s`).toEqual(['too-close']);
  }
});

describe('a shared pad', () => {
  const landedS = eastwards.durationS;
  const again = { ...eastwards, number: 3, startS: 2000 };
  /** 140 s long, of which it lands for the last 20. */
  const other = (startS, x = -500) => outAndBack(2, [x, 0], [x, 500], { heightM: 90, startS });

  test('is not landed on, or left from, while a battery is changed there', () => {
    expect(faults([eastwards, other(landedS - 60), again])).toEqual(['pad-in-use']);
    expect(faults([eastwards, other(landedS + 209), again])).toEqual(['pad-in-use']);
    expect(faults([eastwards, other(landedS + 210), again])).toEqual([]);
  });

  test('is free once a finished aircraft is carried off and the next set down', () => {
    expect(faults([eastwards, other(landedS + 59)])).toEqual(['pad-in-use']);
    expect(faults([eastwards, other(landedS + 60)])).toEqual([]);
  });

  test('is kept clear for a flight that runs late', () => {
    expect(faults([eastwards, other(landedS + 60)], { timingDrift: 0.05 })).toEqual(['pad-in-use']);
  });

  test('is any two homes less than the separation apart', () => {
    expect(faults([eastwards, other(landedS + 90, -529), again])).toEqual(['pad-in-use']);
    expect(faults([eastwards, other(landedS + 90, -530), again])).toEqual([]);
  });
});

test('an aircraft needs its swap time between two flights', () => {
  const again = (waitS) => ({ ...eastwards, number: 2, startS: eastwards.durationS + waitS });
  expect(faults([eastwards, again(179)])).toEqual(['no-time-to-swap']);
  expect(faults([eastwards, again(180)])).toEqual([]);
});

test('among others, it must be ready on time after a slow flight too', () => {
  const far = outAndBack(2, [0, 3000], [0, 3500]);
  const again = (waitS) => ({ ...eastwards, number: 3, startS: eastwards.durationS + waitS });
  expect(faults([eastwards, far, again(203)], { timingDrift: 0.1 })).toEqual(['no-time-to-swap']);
  expect(faults([eastwards, far, again(205)], { timingDrift: 0.1 })).toEqual([]);
});
