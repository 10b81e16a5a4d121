import type { ControllerFormat } from '../controllers.ts';
import type { Camera } from '../equipment/camera.ts';
import { cameraPresets, controllersOf } from '../equipment/presets.ts';
import type { Problem } from '../problem.ts';
import type { ResolvedSettings } from '../settings.ts';
import { djiIdentity, djiModelOf, djiModels, type DjiModel } from './dji-models.ts';

type Equipment = Pick<ResolvedSettings, 'aircraft' | 'camera' | 'djiModel'>;

/** Two presets of one camera differ by less than this in their field of view. */
const sameViewShare = 0.02;

/** Only a preset can be told to be another camera. The pilot's own figures are taken on trust. */
export function mayCarry(model: DjiModel, camera: Camera): boolean {
  const view = ({ sensorWidthMm, focalLengthMm }: Camera) => sensorWidthMm / focalLengthMm;
  const preset = cameraPresets.find(({ name }) => name === camera.name);
  if (!preset) return true;
  return cameraPresets.some(
    (own) =>
      djiModels[model].cameras.includes(own.name ?? '') &&
      Math.abs(view(own) / view(preset) - 1) < sameViewShare &&
      own.imageWidthPx === preset.imageWidthPx,
  );
}

/** The stated DJI model has another camera than the one that the lines and photos were spaced for. */
export function djiContradiction({ djiModel, camera }: Equipment): Problem | null {
  if (!djiModel || mayCarry(djiModel, camera)) return null;
  return {
    code: 'dji-model-mismatch',
    setting: 'djiModel',
    message: `The DJI model is ${djiModel}, but the overlap is planned for the camera ${camera.name}. Choose the camera ${djiModels[djiModel].cameras[0]}, or another model.`,
  };
}

/** Where a format's files would be for other equipment than the flights are planned for. */
export function equipmentWarnings(settings: Equipment, format: ControllerFormat): Problem[] {
  if (format === 'dji-pilot') return djiDoubts(settings);
  const { name } = settings.aircraft;
  const own = controllersOf(name);
  if (own.length === 0 || own.includes(format)) return [];
  const message = `The flights are planned for the ${name}, which this controller is not known to fly. Choose the aircraft that will fly: the battery and the overlap depend on it.`;
  return [{ code: 'equipment-mismatch', setting: 'aircraft', message }];
}

/** A Pilot 2 route names its aircraft and camera. */
function djiDoubts(settings: Equipment): Problem[] {
  const { aircraft, camera } = settings;
  const model = djiModelOf(settings);
  if (!model) {
    const message = `DJI Pilot 2 is not known to fly this aircraft with this camera, so the routes say “${djiIdentity(settings).title}”. Choose the DJI model.`;
    return [{ code: 'dji-model-unknown', setting: 'djiModel', message }];
  }
  const planned = [
    !isAirframeOf(model, aircraft.name) && `the battery is planned for the ${aircraft.name}`,
    !mayCarry(model, camera) && `the overlap is planned for the camera ${camera.name}`,
  ].filter(Boolean);
  if (planned.length === 0) return [];
  const message = `The routes are for the ${model}, but ${planned.join(', and ')}. Choose the aircraft and camera that will fly.`;
  return [{ code: 'equipment-mismatch', setting: 'djiModel', message }];
}

/** Variants of one airframe share its first number. An aircraft that is no preset is taken on trust. */
function isAirframeOf(model: DjiModel, aircraftName?: string): boolean {
  if (controllersOf(aircraftName).length === 0) return true;
  return Object.values(djiModels).some(
    ({ aircraft, numbers }) => aircraft === aircraftName && numbers[0] === djiModels[model].numbers[0],
  );
}
