<!-- Height, resolution, speed and overlaps, with what they mean for the photos. -->
<script lang="ts">
  import { photoFigures } from '../../shared/advice.ts';
  import { groundResolutionCm } from '../../shared/equipment/camera.ts';
  import { settingsSchema, speedSchema } from '../../shared/settings.ts';
  import { formatLength, formatNumber } from '../../shared/units.ts';
  import Slider from '../ui/Slider.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { limitsOf } from './limits.ts';
  import QuantityField from './QuantityField.svelte';
  import { changeSettings, current } from './settings.svelte.ts';
  import SpeedNote from './SpeedNote.svelte';

  const heightLimits = limitsOf(settingsSchema.shape.heightM);
  const overlaps = [
    { key: 'sideOverlap', label: 'Side overlap' },
    { key: 'frontOverlap', label: 'Front overlap' },
  ] as const;

  const settings = $derived(current.resolved);
  const figures = $derived(photoFigures(settings));
  const advised = (code: string) => current.advice.some((advice) => advice.code === code);
  const readouts = $derived([
    { label: 'Line spacing', text: formatLength(figures.spacingM, preferences.units) },
    { label: 'Photo spacing', text: formatLength(figures.photoSpacingM, preferences.units) },
    {
      label: 'Photo interval',
      text: `${formatNumber(figures.intervalS, 2)} s`,
      warn: advised('camera-too-slow'),
    },
    { label: 'Motion blur', text: `${formatNumber(figures.blurPx, 1)} px`, warn: advised('motion-blur') },
  ]);
</script>

<div class="three">
  <QuantityField
    label="Height"
    quantity="length"
    step={5}
    {...heightLimits}
    value={settings.heightM}
    onchange={(heightM) => changeSettings('Change the height', { heightM, groundResolutionCm: undefined })}
  />
  <QuantityField
    label="Resolution"
    quantity="resolution"
    digits={2}
    step={0.1}
    min={groundResolutionCm(settings.camera, heightLimits.min ?? 0)}
    max={groundResolutionCm(settings.camera, heightLimits.max ?? 0)}
    value={figures.resolutionCm}
    onchange={(cm) => changeSettings('Change the resolution', { groundResolutionCm: cm, heightM: undefined })}
  />
  <QuantityField
    label="Speed"
    quantity="speed"
    {...limitsOf(speedSchema)}
    value={figures.speedMps}
    onchange={(speedMps) => changeSettings('Change the speed', { speedMps })}
    onclear={() => changeSettings('Find the best speed', { speedMps: 'auto' })}
  />
</div>
<SpeedNote key="speedMps" />
<div class="pair">
  {#each overlaps as { key, label } (key)}
    <Slider
      {label}
      min={0}
      max={95}
      value={Math.round(100 * settings[key])}
      text="{formatNumber(100 * settings[key], 1)} %"
      oninput={(percent) =>
        changeSettings(`Change the ${label.toLowerCase()}`, { [key]: percent / 100 }, { merge: true })}
    />
  {/each}
</div>
<dl class="small" aria-label="What these settings give">
  {#each readouts as { label, text, warn } (label)}
    <div class="row" class:warn>
      <dt class="grow muted truncate">{label}</dt>
      <dd class="numeric">{text}</dd>
    </div>
  {/each}
</dl>

<style>
  .three {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 6fr) minmax(0, 5fr);
    gap: var(--space-2);
  }
  dl {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 2px var(--space-4);
    padding: var(--space-2) 10px;
    border-radius: 8px;
    background: var(--surface-sunken);
  }
  dl .row {
    gap: var(--space-1);
  }
  dd {
    font-weight: 600;
  }
  .warn dd,
  .warn dt {
    color: var(--warning);
  }
</style>
