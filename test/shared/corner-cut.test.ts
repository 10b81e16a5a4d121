import { expect, test } from 'vitest';
import { resolveSettings } from '../../shared/settings.ts';
import { fire } from '../../shared/trigger.ts';

test('ArduPilot turns too early for a photo that is due at the very tip of a hairpin', () => {
  const run = { points: [0, 40.6, 0].map((x) => ({ x, y: 0 })), alongM: [0, 40.6, 81.2] };
  const placesM = (format) =>
    fire(run, [10, 10], 20, resolveSettings({ formats: [format] })).map(({ atM }) => Math.round(atM));
  expect(placesM('kml')).toEqual([0, 20, 40, 61, 81]);
  expect(placesM('ardupilot')).toEqual([0, 20, 81]);
});
