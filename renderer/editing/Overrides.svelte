<!-- The route, height and overlaps that the selected regions and corridors use in place of the settings'. -->
<script lang="ts">
  import { heightSchema, overlapSchema, type FeatureOf } from '../../shared/site.ts';
  import { formatHeight, formatNumber, toDisplay } from '../../shared/units.ts';
  import { limitsOf } from '../parameters/limits.ts';
  import QuantityField from '../parameters/QuantityField.svelte';
  import { current } from '../parameters/settings.svelte.ts';
  import FieldRoute from '../steering/FieldRoute.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Section from '../ui/Section.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { changeFeatures } from './selection-actions.ts';

  type Key = 'heightM' | 'sideOverlap' | 'frontOverlap';
  let { features }: { features: FeatureOf<'region' | 'corridor'>[] } = $props();

  const overlaps = [
    ['sideOverlap', 'Side overlap'],
    ['frontOverlap', 'Front overlap'],
  ] as const;
  const mixed = (key: Key) => features.some((feature) => feature[key] !== features[0][key]);
  const valueOf = (key: Key) => (mixed(key) ? undefined : features[0][key]);
  const percent = (fraction?: number) => (fraction === undefined ? undefined : fraction * 100);

  const summary = $derived.by(() => {
    if (mixed('heightM') || overlaps.some(([key]) => mixed(key))) return 'Mixed';
    const { heightM, sideOverlap, frontOverlap } = features[0];
    const own = [
      heightM !== undefined && formatHeight(heightM, preferences.units),
      sideOverlap !== undefined && `side ${formatNumber(sideOverlap * 100)} %`,
      frontOverlap !== undefined && `front ${formatNumber(frontOverlap * 100)} %`,
    ];
    return own.filter(Boolean).join(', ') || 'As in Settings';
  });

  function set(key: Key, value?: number) {
    changeFeatures(`Change own ${key === 'heightM' ? 'height' : 'overlap'}`, features, (feature) => {
      const changed = { ...feature, [key]: value };
      if (value === undefined) Reflect.deleteProperty(changed, key);
      return changed;
    });
  }
</script>

<FieldRoute fields={features} />
<Section title="Height and overlap" {summary}>
  <div class="fields">
    <QuantityField
      quantity="length"
      label="Height"
      value={valueOf('heightM')}
      placeholder={mixed('heightM')
        ? 'Mixed'
        : toDisplay(current.resolved.heightM, 'length', preferences.units).toFixed(0)}
      {...limitsOf(heightSchema)}
      step={5}
      onchange={(heightM) => set('heightM', heightM)}
      onclear={() => set('heightM')}
    />
    {#each overlaps as [key, label] (key)}
      <NumberField
        {label}
        unit="%"
        value={percent(valueOf(key))}
        placeholder={mixed(key) ? 'Mixed' : formatNumber(current.resolved[key] * 100)}
        min={0}
        max={percent(limitsOf(overlapSchema).max)}
        step={5}
        digits={0}
        onchange={(value) => set(key, value / 100)}
        onclear={() => set(key)}
      />
    {/each}
  </div>
  <p class="small muted">An empty field follows Settings.</p>
</Section>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-2);
  }
</style>
