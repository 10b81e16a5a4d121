import { describe, expect, it } from 'vitest';
import { followFlight } from '../../main/link/follow-flight.ts';
import { builder } from '../formats/export/support/plans.ts';
import { flightThrough } from '../support/flights.ts';

/** Three lines of 200 m, 20 m apart, the far one first, so that a straight way home crosses the others. */
const route = [
  [0, 0],
  [0, 100, 0],
  [200, 100],
  [200, 80, 0],
  [0, 80],
  [0, 60, 0],
  [200, 60],
  [0, 0],
];

/** Flies each of [points, how] at 10 m/s and 2 m to one side, seen twice a second. */
function markAfter(...stretches) {
  const follower = followFlight(flightThrough(route));
  let [at, timeS] = [[0, 0], 0];
  follower.see({ position: builder.at(at), timeS, onMission: false });
  for (const [points, how] of stretches) {
    for (const to of points) {
      const steps = Math.ceil(Math.hypot(to[0] - at[0], to[1] - at[1]) / 5);
      for (let step = 1; step <= steps; step++) {
        const [x, y] = [0, 1].map((k) => at[k] + ((to[k] - at[k]) * step) / steps);
        timeS += 0.5;
        if (how !== 'unheard')
          follower.see({ position: builder.at([x, y + 2]), timeS, onMission: how !== 'manual' });
      }
      at = to;
    }
  }
  return follower.mark();
}

const toMidLine = [
  [0, 100],
  [150, 100],
];

describe('following a flight', () => {
  it.each([
    ['all of it', [[route]], null],
    ['its lines, then a return', [[route.slice(0, -1)], [[[0, 0]], 'manual']], null],
    ['a return across lines not yet flown', [[toMidLine], [[[0, 0]], 'manual']], 250],
    ['a return along the route itself', [[toMidLine], [route.slice(2), 'manual']], 250],
    [
      'a pause, and the rest',
      [
        [toMidLine],
        [
          [
            [150, 130],
            [140, 100],
          ],
          'manual',
        ],
        [route.slice(2)],
      ],
      null,
    ],
    ['a line left out during a pause', [[toMidLine], [[[0, 60]], 'manual'], [route.slice(6)]], 250],
    [
      'a spell without a link',
      [[toMidLine], [[...route.slice(2, 4), [90, 80]], 'unheard'], [[[50, 80]]]],
      470,
    ],
    [
      'a return begun without a link',
      [
        [toMidLine],
        [
          [
            [200, 100],
            [160, 80],
          ],
          'unheard',
        ],
        [[[0, 0]], 'manual'],
      ],
      250,
    ],
  ])('marks %s', (_, stretches, brokeOffM) => {
    expect(markAfter(...stretches)).toEqual({
      flight: 1,
      brokeOffM: brokeOffM && expect.closeTo(brokeOffM, -1),
    });
  });

  it('offers nothing for another mission, or a flight by hand', () => {
    expect(markAfter([[[0, -200]]])).toBeNull();
    expect(markAfter([route, 'manual'])).toBeNull();
  });
});
