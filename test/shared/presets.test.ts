import { expect, test } from 'vitest';
import { isController } from '../../shared/controllers.ts';
import { formatsFor } from '../../shared/equipment/formats-for.ts';
import { aircraftPresets, cameraPresets, controllersOf } from '../../shared/equipment/presets.ts';
import { djiEquipment, djiModelNames, djiModelOf } from '../../shared/mission/dji-models.ts';
import { resolveSettings } from '../../shared/settings.ts';

const namesOf = (input) => {
  const { aircraft, camera } = resolveSettings(input);
  return { aircraft: aircraft.name, camera: camera.name };
};

test('every camera has a least interval, and pixels that are about square', () => {
  for (const {
    name,
    minIntervalS,
    sensorWidthMm,
    sensorHeightMm,
    imageWidthPx,
    imageHeightPx,
  } of cameraPresets) {
    expect(minIntervalS, name).toBeGreaterThan(0);
    expect(Math.abs(sensorWidthMm / imageWidthPx / (sensorHeightMm / imageHeightPx) - 1), name).toBeLessThan(
      0.03,
    );
  }
});

test('every aircraft has a controller, and DJI Pilot 2 knows just those that it flies', () => {
  for (const { name } of aircraftPresets) {
    const own = controllersOf(name);
    expect(own.length > 0 && own.every(isController), name).toBe(true);
    expect(djiModelOf(resolveSettings({ aircraft: name })) !== null, name).toBe(own.includes('dji-pilot'));
  }
});

test('a DJI model brings its aircraft and camera, unless they are named', () => {
  for (const djiModel of djiModelNames) expect(namesOf({ djiModel })).toEqual(djiEquipment(djiModel));
  expect(namesOf({ djiModel: 'M350 RTK + H20T', aircraft: 'M300 RTK' })).toEqual({
    aircraft: 'M300 RTK',
    camera: 'Zenmuse H20 wide',
  });
  expect(namesOf({ djiModel: 'M400 + P1', camera: 'Zenmuse P1 24 mm' }).camera).toBe('Zenmuse P1 24 mm');
});

test.each([
  ['Mavic 3E', [], ['dji-pilot']],
  ['Mini 4 Pro', ['dji-pilot', 'kml'], ['dji-fly', 'kml']],
  ['Mini 4 Pro', ['dji-pilot', 'litchi'], ['litchi']],
  [{ name: 'PX4 quad' }, ['ardupilot'], ['qgc-px4']],
  [{ name: 'My own' }, ['ardupilot'], ['ardupilot']],
])('choosing %j turns the formats %j into %j', (aircraft, before, after) => {
  expect(formatsFor(aircraft, before)).toEqual(after);
});
