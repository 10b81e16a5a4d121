<script lang="ts">
  import { cameraSchema, type Camera } from '../../shared/equipment/camera.ts';
  import { cameraPresets } from '../../shared/equipment/presets.ts';
  import { defaultExposureS } from '../../shared/speed.ts';
  import NumberField from '../ui/NumberField.svelte';
  import { limitsOf } from './limits.ts';
  import { ownCameras } from './own-presets.ts';
  import PresetPicker from './PresetPicker.svelte';
  import { changeSettings, current } from './settings.svelte.ts';

  const camera = $derived(current.resolved.camera);

  function change(patch: Partial<Camera>) {
    changeSettings('Change the camera', { camera: { ...camera, ...patch } });
  }

  const field = (key: Exclude<keyof Camera, 'name'>) => ({
    value: camera[key],
    ...limitsOf(cameraSchema.shape[key]),
    onchange: (value: number) => change({ [key]: value }),
  });
</script>

<PresetPicker
  label="Camera"
  builtIn={cameraPresets}
  own={ownCameras.all()}
  value={camera}
  onchoose={(preset) => changeSettings('Choose the camera', { camera: preset })}
  onsave={ownCameras.save}
  onremove={ownCameras.remove}
>
  <p class="muted">
    Width lies across the track. The built-in figures are second-hand, so check them against one of your
    photos.
  </p>
  <div class="pair">
    <NumberField label="Sensor width" unit="mm" digits={3} step={0.1} {...field('sensorWidthMm')} />
    <NumberField label="Sensor height" unit="mm" digits={3} step={0.1} {...field('sensorHeightMm')} />
    <NumberField label="Image width" unit="px" digits={0} {...field('imageWidthPx')} />
    <NumberField label="Image height" unit="px" digits={0} {...field('imageHeightPx')} />
    <NumberField
      label="Focal length"
      unit="mm"
      hint="The true one, not the 35 mm equivalent."
      {...field('focalLengthMm')}
    />
    <NumberField
      label="Shortest time between photos"
      unit="s"
      step={0.1}
      placeholder="Not known"
      {...field('minIntervalS')}
      onclear={() => change({ minIntervalS: undefined })}
    />
    <NumberField
      label="Shutter speed, 1 over"
      unit="s"
      digits={0}
      step={100}
      min={1}
      max={100_000}
      hint="Only for working out motion blur."
      value={1 / (camera.exposureS ?? defaultExposureS)}
      onchange={(perSecond) => change({ exposureS: 1 / perSecond })}
    />
  </div>
</PresetPicker>
