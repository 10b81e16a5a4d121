<script lang="ts">
  import MapPinHouse from '@lucide/svelte/icons/map-pin-house';
  import { settingsSchema } from '../../shared/settings.ts';
  import { active } from '../../shared/site.ts';
  import { formatHeight, formatLength } from '../../shared/units.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { titleOf } from '../editing/features.ts';
  import Switch from '../ui/Switch.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { limitsOf } from './limits.ts';
  import QuantityField from './QuantityField.svelte';
  import { changeSettings, current } from './settings.svelte.ts';
  import SettingsSection from './SettingsSection.svelte';

  const { settings } = $derived(current);
  const homes = $derived(active(workspace.document.site, 'home'));
  const range = $derived(
    settings.maxRangeM === null ? '' : `, ${formatLength(settings.maxRangeM, preferences.units)} range`,
  );
  const field = (key: 'ceilingM' | 'noFlyMarginM' | 'maxRangeM' | 'homeElevationM', label: string) => ({
    label,
    value: settings[key],
    ...limitsOf(settingsSchema.shape[key]),
    onchange: (value: number) => changeSettings(`Change the ${label.toLowerCase()}`, { [key]: value }),
  });
</script>

<SettingsSection
  title="Airspace and range"
  summary="{formatHeight(settings.ceilingM, preferences.units)} ceiling{range}"
  keys={['ceilingM', 'noFlyMarginM', 'maxRangeM', 'keepInside', 'homeElevationM']}
>
  <div class="pair">
    <QuantityField quantity="length" step={10} {...field('ceilingM', 'Legal ceiling')} />
    <QuantityField quantity="length" {...field('noFlyMarginM', 'No-fly margin')} />
  </div>
  <QuantityField
    quantity="length"
    digits={0}
    step={50}
    placeholder="No limit"
    hint="No flight goes farther from its home, so that you can keep it in sight."
    {...field('maxRangeM', 'Greatest range')}
    onclear={() => changeSettings('Clear the greatest range', { maxRangeM: null })}
  />
  <div class="row">
    <CommandButton small id="plan.suggestHomes" icon={MapPinHouse} text="Suggest homes" />
  </div>
  <Switch
    label="Keep inside the regions"
    hint="Links between lines stay over the regions wherever there is a way."
    checked={settings.keepInside}
    onchange={(keepInside) => changeSettings('Switch keeping inside', { keepInside })}
  />
  <QuantityField
    quantity="length"
    placeholder="From terrain, if loaded"
    hint="Above sea level{homes.length > 1
      ? `, of ${titleOf(homes[0])} only`
      : ''}. KML and GPX need it to show true heights."
    {...field('homeElevationM', 'Home elevation')}
    onclear={() => changeSettings('Clear the home elevation', { homeElevationM: null })}
  />
</SettingsSection>
