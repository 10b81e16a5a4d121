import { expect, test } from 'vitest';
import { pathLength } from '../../../main/geometry/point.ts';
import { byTerritory } from '../../../main/planning/fleet/territories.ts';
import { divided } from '../../../main/planning/routing/pieces.ts';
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
    divided({ points: [40, 840].map((x) => ({ x, y })), layer: 0, block: 0, stroke: null }, 20, 10),
  );
  const spans = byTerritory(job, pieces).map(({ points }) => ({
    xs: points.map(({ x }) => Math.round(x)).sort((a, b) => a - b),
    lengthM: pathLength(points),
  }));
  expect(spans.map(({ xs }) => xs)).toEqual([...Array(3).fill([40, 640]), ...Array(3).fill([640, 840])]);
  expect(spans.reduce((sum, { lengthM }) => sum + lengthM, 0)).toBeCloseTo(2400, 3);
});
