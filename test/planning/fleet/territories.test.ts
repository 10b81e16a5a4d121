import { expect, test } from 'vitest';
import { cameraRuns } from '../../../main/planning/coverage/measure.ts';
import { byTerritory } from '../../../main/planning/fleet/territories.ts';
import { pathLength } from '../../../main/geometry/point.ts';
import { piecesOf } from '../../../main/planning/routing/pieces.ts';
import { prepareJob } from '../../../main/planning/site/prepare-job.ts';
import { resolveSettings } from '../../../shared/settings.ts';
import { twoHomes } from './support.ts';

test('a home with three times the batteries takes the three quarters of each line that are nearest to it', () => {
  const aircraft = [
    { home: 'West', batteries: 3 },
    { home: 'East', batteries: 1 },
  ];
  const { job } = prepareJob({ features: twoHomes }, resolveSettings({ fleet: { aircraft } }));
  const pieces = [-25, 0, 25].flatMap((y) =>
    piecesOf(
      {
        points: [
          { x: 40, y },
          { x: 840, y },
        ],
        closed: false,
        layer: 0,
      },
      20,
      10,
    ),
  );
  const [west, east] = byTerritory(job, pieces).map((route) => cameraRuns([route], 0));
  expect(Math.max(...west.flat().map(({ x }) => x))).toBeCloseTo(640, 0);
  expect(Math.min(...east.flat().map(({ x }) => x))).toBeCloseTo(640, 0);
  expect([...west, ...east].reduce((sum, run) => sum + pathLength(run), 0)).toBeCloseTo(2400, 3);
});
