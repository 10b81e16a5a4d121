<!-- How well the ground is to be photographed, beyond the overlaps. -->
<script lang="ts">
  import { settingsSchema } from '../../shared/settings.ts';
  import { formatCount, formatHeight } from '../../shared/units.ts';
  import NumberField from '../ui/NumberField.svelte';
  import Switch from '../ui/Switch.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { limitsOf } from './limits.ts';
  import QuantityField from './QuantityField.svelte';
  import { changeSettings, current } from './settings.svelte.ts';
  import SettingsSection from './SettingsSection.svelte';

  const { shape } = settingsSchema;
  const { minPhotos, boundaryMarginM, canopyHeightM, closingPass } = $derived(current.settings);
  const summary = $derived(
    [
      minPhotos !== null && formatCount(minPhotos, 'photo', 'photos'),
      boundaryMarginM > 0 && `${formatHeight(boundaryMarginM, preferences.units)} margin`,
      canopyHeightM > 0 && `${formatHeight(canopyHeightM, preferences.units)} canopy`,
      closingPass && 'closing pass',
    ]
      .filter(Boolean)
      .join(', ')
      .replace(/^c/, 'C') || 'To the boundary',
  );
</script>

<SettingsSection
  title="Coverage"
  {summary}
  keys={['minPhotos', 'boundaryMarginM', 'canopyHeightM', 'closingPass']}
>
  <NumberField
    label="Photos of every spot"
    digits={0}
    placeholder="5, where the overlaps allow"
    hint="At least this many, out to the boundary. Mapping software wants 5."
    {...limitsOf(shape.minPhotos)}
    value={minPhotos}
    onchange={(minPhotos) => changeSettings('Change the photos of every spot', { minPhotos })}
    onclear={() => changeSettings('Change the photos of every spot', { minPhotos: null })}
  />
  <div class="pair">
    <QuantityField
      label="Boundary margin"
      quantity="length"
      step={5}
      hint="Also survey this far outside."
      {...limitsOf(shape.boundaryMarginM)}
      value={boundaryMarginM}
      onchange={(boundaryMarginM) => changeSettings('Change the boundary margin', { boundaryMarginM })}
    />
    <QuantityField
      label="Canopy height"
      quantity="length"
      hint="Overlap holds on trees or roofs this tall."
      {...limitsOf(shape.canopyHeightM)}
      value={canopyHeightM}
      onchange={(canopyHeightM) => changeSettings('Change the canopy height', { canopyHeightM })}
    />
  </div>
  <Switch
    label="Closing pass"
    hint="Ends each block with a few tilted photos towards its middle, so that the 3D model does not dome."
    checked={closingPass ?? false}
    onchange={(on) => changeSettings('Switch the closing pass', { closingPass: on || undefined })}
  />
</SettingsSection>
