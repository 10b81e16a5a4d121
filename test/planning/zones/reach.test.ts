import { expect, test } from 'vitest';
import { unknownGround } from '../../../main/planning/zones/reach.ts';

test.each([
  ['Ben Nevis', -5.004, 56.797, 1345],
  ['Sněžka', 15.74, 50.736, 1603],
  ['Hvannadalshnúkur', -16.68, 64.013, 2110],
  ['Galdhøpiggen', 8.313, 61.636, 2469],
  ['Gerlachovský štít', 20.134, 49.164, 2655],
  ['Zugspitze', 10.985, 47.421, 2962],
  ['Mont Blanc', 6.865, 45.833, 4809],
  ['Elbrus', 42.439, 43.355, 5642],
  ['Mount Mitchell', -82.265, 35.765, 2037],
  ['Mount Whitney', -118.292, 36.583, 4421],
  ['Kosciuszko', 148.263, -36.456, 2228],
  ['Pico da Bandeira', -41.796, -20.435, 2892],
  ['Fuji', 138.727, 35.361, 3776],
  ['Everest', 86.925, 27.988, 8849],
])('ground that nothing states may be as high as %s', (_, lon, lat, elevationM) => {
  expect(unknownGround([lon, lat])[1]).toBeGreaterThanOrEqual(elevationM);
});

test('the mountains of Greenland are given no European summit', () => {
  expect(unknownGround([-24.9, 71.9])[1]).toBe(8850);
});
