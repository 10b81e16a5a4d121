import aircraft from '../../assets/presets/aircraft.json' with { type: 'json' };
import cameras from '../../assets/presets/cameras.json' with { type: 'json' };
import type { ControllerFormat } from '../controllers.ts';
import { aircraftSchema, type Aircraft } from './aircraft.ts';
import { cameraSchema, type Camera } from './camera.ts';
import { Refusal } from '../problem.ts';

export const cameraPresets: Camera[] = cameras.map((camera) => cameraSchema.parse(camera));
export const aircraftPresets: Aircraft[] = aircraft.map(({ camera, controllers, ...each }) =>
  aircraftSchema.parse(each),
);

/** The name of the camera that an aircraft preset usually carries. */
export function usualCamera(aircraftName: string): string | undefined {
  return entryOf(aircraftName)?.camera;
}

/** The controllers that fly an aircraft preset, the usual one first. None for any other name. */
export function controllersOf(aircraftName?: string): ControllerFormat[] {
  return (entryOf(aircraftName)?.controllers ?? []) as ControllerFormat[];
}

/** Letter case, spaces and hyphens do not matter: `mavic-3e` finds "Mavic 3E". */
export function findPreset<T extends { name?: string }>(presets: T[], name: string, setting: string): T {
  const found = presets.find((preset) => plain(preset.name) === plain(name));
  if (found) return found;
  throw new Refusal('input', {
    code: 'unknown-preset',
    setting,
    message: `${setting}: there is no preset "${name}". Choose from: ${presets.map((p) => p.name).join(', ')}.`,
  });
}

function entryOf(aircraftName?: string) {
  return aircraft.find(({ name }) => plain(name) === plain(aircraftName));
}

function plain(name = ''): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '');
}
