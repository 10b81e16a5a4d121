import { z } from 'zod';
import { aircraftSchema, type Aircraft } from '../../shared/equipment/aircraft.ts';
import { cameraSchema, type Camera } from '../../shared/equipment/camera.ts';
import { usualRates } from '../../shared/equipment/rates.ts';
import { settingsSchema, withoutRates } from '../../shared/settings.ts';
import { preferences } from '../workspace/preferences.svelte.ts';

/** The pilot's own presets. A project holds a copy of the figures, so it opens alike on any machine. */
export interface Shelf<Preset> {
  all(): Preset[];
  /** Replaces one of the same name. */
  save(preset: Preset): void;
  remove(name: string): void;
}

export const ownCameras: Shelf<Camera> = shelf('presets.cameras', cameraSchema);

type OwnAircraft = Aircraft & { camera: string | Camera };

/** Without `ratesStated` a preset is from when the usual rates were written into every one. */
const storedAircraft = shelf(
  'presets.aircraft',
  aircraftSchema.extend({ camera: settingsSchema.shape.camera, ratesStated: z.boolean().default(false) }),
);

/** Each remembers the camera that it was saved with. */
export const ownAircraft: Shelf<OwnAircraft> = {
  all: () =>
    storedAircraft
      .all()
      .map(({ ratesStated, ...preset }) => (ratesStated ? preset : withoutRates(preset, usualRates))),
  save: (preset) => storedAircraft.save({ ...preset, ratesStated: true }),
  remove: storedAircraft.remove,
};

function shelf<Preset extends { name?: string }>(key: string, schema: z.ZodType<Preset>): Shelf<Preset> {
  const all = () => preferences.get(key, z.array(schema), []);
  const others = (name?: string) => all().filter((preset) => preset.name !== name);
  const store = (presets: Preset[]) => preferences.set(key, presets);
  return {
    all,
    save: (preset) =>
      store([...others(preset.name), preset].sort((a, b) => `${a.name}`.localeCompare(`${b.name}`))),
    remove: (name) => store(others(name)),
  };
}
