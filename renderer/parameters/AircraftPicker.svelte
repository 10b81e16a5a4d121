<script lang="ts">
  import { aircraftSchema, type Aircraft } from '../../shared/equipment/aircraft.ts';
  import { formatsFor } from '../../shared/equipment/formats-for.ts';
  import { aircraftPresets, usualCamera } from '../../shared/equipment/presets.ts';
  import type { Rates } from '../../shared/equipment/rates.ts';
  import { formatNumber, toDisplay } from '../../shared/units.ts';
  import NumberField from '../ui/NumberField.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import Calibration from './Calibration.svelte';
  import { limitsOf } from './limits.ts';
  import { ownAircraft } from './own-presets.ts';
  import PresetPicker from './PresetPicker.svelte';
  import QuantityField from './QuantityField.svelte';
  import ReserveField from './ReserveField.svelte';
  import { changeSettings, current } from './settings.svelte.ts';

  const { shape } = aircraftSchema;
  const { aircraft, resolved } = $derived(current);

  function choose(preset: string | Aircraft) {
    const camera =
      typeof preset === 'string'
        ? usualCamera(preset)
        : ownAircraft.all().find(({ name }) => name === preset.name)?.camera;
    // A DJI model that was stated at export belongs to the aircraft before.
    changeSettings('Choose the aircraft', {
      aircraft: preset,
      camera: camera ?? current.settings.camera,
      formats: formatsFor(preset, current.settings.formats),
      djiModel: null,
    });
  }

  function change(patch: Partial<Aircraft>) {
    changeSettings('Change the aircraft', { aircraft: { ...aircraft, ...patch } });
  }

  const field = (key: Exclude<keyof Aircraft, 'name' | 'calibration'>) => ({
    value: aircraft[key],
    ...limitsOf(shape[key]),
    onchange: (value: number) => change({ [key]: value }),
  });

  const rate = (key: keyof Rates) => ({
    ...field(key),
    placeholder: `Controller's ${formatNumber(toDisplay(resolved.aircraft[key], 'speed', preferences.units), 1)}`,
    onclear: () => change({ [key]: undefined }),
  });
</script>

<PresetPicker
  label="Aircraft"
  builtIn={aircraftPresets}
  own={ownAircraft.all().map(({ camera, ...figures }) => figures)}
  value={aircraft}
  onchoose={choose}
  onsave={(preset) => ownAircraft.save({ ...preset, camera: current.settings.camera })}
  onremove={ownAircraft.remove}
>
  <p class="muted">The built-in figures are second-hand. Check them against your own aircraft.</p>
  <div class="pair">
    <NumberField label="Battery" unit="Wh" {...field('batteryWh')} />
    <NumberField
      label="Rated flight time"
      unit="min"
      digits={1}
      disabled={!!aircraft.calibration}
      {...field('flightTimeMin')}
    />
    <QuantityField label="Take-off mass" quantity="mass" digits={3} step={0.1} {...field('massKg')} />
    <ReserveField />
    <QuantityField label="Top speed" quantity="speed" {...field('maxSpeedMps')} />
    <NumberField label="Acceleration" unit="m/s²" digits={1} step={0.5} {...field('accelerationMps2')} />
    <QuantityField label="Climb rate" quantity="speed" step={0.5} {...rate('climbMps')} />
    <QuantityField label="Descent rate" quantity="speed" step={0.5} {...rate('descentMps')} />
  </div>
  <p class="small muted">Give climb and descent rates only if you know that the aircraft holds them.</p>
  <Calibration />
</PresetPicker>
