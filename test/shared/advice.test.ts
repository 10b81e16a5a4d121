import { expect, test } from 'vitest';
import { adviceFor, applyFix, photoFigures } from '../../shared/advice.ts';
import { aircraftPresets } from '../../shared/equipment/presets.ts';
import { parseSettings, resolveSettings } from '../../shared/settings.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const region = (rest = {}) => ({ ...siteBuilder().region(rectangle(0, 0, 100, 100)), ...rest });
const documentOf = (settings, features = [region()]) => ({
  site: { features },
  settings: parseSettings(settings),
  terrain: [],
});
const advise = ({ settings, site }, units = undefined) => adviceFor(resolveSettings(settings), site, units);

test('the figures of a camera that can be worked by hand', () => {
  const camera = {
    sensorWidthMm: 20,
    sensorHeightMm: 10,
    focalLengthMm: 10,
    imageWidthPx: 5000,
    imageHeightPx: 2500,
  };
  const figures = photoFigures(
    resolveSettings({ camera, heightM: 50, sideOverlap: 0.75, frontOverlap: 0.5 }),
  );
  expect(figures).toMatchObject({
    resolutionCm: 2,
    spacingM: 25,
    photoSpacingM: 25,
    intervalS: 2.5,
    blurPx: 0.5,
  });
});

test('the defaults need no advice', () => {
  expect(advise(documentOf({}))).toEqual([]);
});

test.each([
  [{ aircraft: 'Phantom 4 RTK', speedMps: 10 }, ['camera-too-slow'], 'Slow to 4.8 m/s'],
  [{ speedMps: 17 }, ['aircraft-too-slow'], 'Slow to 15 m/s'],
  [{ heightM: 15, frontOverlap: 0.5 }, ['motion-blur'], 'Slow to 7.9 m/s'],
  [{ heightM: 20, speedMps: 20 }, ['camera-too-slow', 'aircraft-too-slow', 'motion-blur'], 'Slow to 6 m/s'],
  [{ heightM: 130 }, ['above-ceiling'], 'Fly at 120 m'],
  [{ groundResolutionCm: 5 }, ['above-ceiling'], 'Fly at 120 m'],
])('one click settles %j', (settings, codes, label) => {
  const document = documentOf(settings);
  const advice = advise(document);
  expect(advice.map(({ code }) => code)).toEqual(codes);
  expect(advice.at(-1).fix.label).toBe(label);
  expect(advise(applyFix(document, advice.at(-1)))).toEqual([]);
});

test("a region's own height is checked and mended in that region", () => {
  const document = documentOf({}, [region({ id: 'a', name: 'Hill', heightM: 150 }), region({ id: 'b' })]);
  const [advice] = advise(document, 'imperial');
  expect(advice.message).toBe('The height of "Hill", 492 ft, is above the legal ceiling of 394 ft.');
  expect(applyFix(document, advice).site.features.map((f) => f.heightM)).toEqual([120, undefined]);
});

test('a camera keeps up with a plan that is slowed for the timer of DJI Fly', () => {
  expect(advise(documentOf({ aircraft: 'Mini 4 Pro', speedMps: 10, formats: ['dji-fly'] }))).toEqual([]);
});

test.each([undefined, 'auto'])('a speed of %s slows for the camera by itself', (speedMps) => {
  const regions = [region(), region({ heightM: 25 }), region({ canopyHeightM: 30 })];
  expect(advise(documentOf({ aircraft: 'Mini 4 Pro', speedMps }, regions))).toEqual([]);
});

test('a transit speed beyond the aircraft is pointed out', () => {
  expect(advise(documentOf({ transitSpeedMps: 17 }))).toMatchObject([{ setting: 'transitSpeedMps' }]);
});

test('the lowest region sets the pace', () => {
  const [advice] = advise(documentOf({ speedMps: 10 }, [region(), region({ name: 'Yard', heightM: 25 })]));
  expect(advice.message).toContain('cannot keep up over "Yard"');
});

test('no fix is offered that the settings would refuse', () => {
  const [advice] = advise(documentOf({ camera: 'Air 3 48 MP', heightM: 2, frontOverlap: 0.95 }));
  expect(advice).toMatchObject({ code: 'camera-too-slow' });
  expect(advice.fix).toBeUndefined();
});

test('an aircraft preset brings its camera, unless one is named', () => {
  for (const { name } of aircraftPresets)
    expect(resolveSettings({ aircraft: name }).aircraft.name).toBe(name);
  expect(resolveSettings({ aircraft: 'm350-rtk' }).camera.name).toBe('Zenmuse P1 35 mm');
  expect(resolveSettings({ aircraft: 'M350 RTK', camera: 'Sony a6000' }).camera.name).toBe('Sony a6000');
});
