<!-- The aircraft that share the survey, what they aim for, and how far apart they keep. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { mostAircraft, settingsSchema } from '../../shared/settings.ts';
  import type { Fleet } from '../../shared/fleet.ts';
  import { active } from '../../shared/site.ts';
  import { limitsOf } from '../parameters/limits.ts';
  import QuantityField from '../parameters/QuantityField.svelte';
  import { changeSettings, current } from '../parameters/settings.svelte.ts';
  import SettingsSection from '../parameters/SettingsSection.svelte';
  import Button from '../ui/Button.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import MemberCard from './MemberCard.svelte';
  import { withAnotherAircraft } from './members.ts';

  const shape = settingsSchema.shape.fleet.unwrap().unwrap().shape;
  const objectives = [
    { value: 'energy', label: 'Least energy' },
    { value: 'finish', label: 'Earliest finish' },
  ] as const;
  const hints = {
    energy: 'Aircraft that are not needed stay on the ground.',
    finish: 'All share the work, and land at about the same time.',
  };

  const { fleet } = $derived(current.settings);
  const homes = $derived(active(workspace.document.site, 'home'));
  const summary = $derived(
    fleet
      ? `${fleet.aircraft.length} aircraft, ${fleet.objective === 'energy' ? 'least energy' : 'earliest finish'}`
      : 'One aircraft',
  );

  function change(label: string, patch: Partial<Fleet>) {
    if (fleet) changeSettings(label, { fleet: { ...fleet, ...patch } });
  }

  const field = (
    key: 'swapS' | 'separationM' | 'verticalSeparationM' | 'timingToleranceS',
    label: string,
  ) => ({
    label,
    ...limitsOf(shape[key]),
    value: fleet?.[key],
    onchange: (value: number) => change(`Change the ${label.toLowerCase()}`, { [key]: value }),
  });
</script>

<SettingsSection title="Fleet" {summary} keys={['fleet']}>
  {#if fleet}
    <ol class="stack" aria-label="Aircraft of the fleet">
      {#each fleet.aircraft.keys() as index (index)}<MemberCard {fleet} {index} {homes} />{/each}
    </ol>
  {:else}
    <p class="small muted">Share the survey among aircraft of this type, from one home or several.</p>
  {/if}
  <div>
    <Button
      small
      icon={Plus}
      disabled={fleet?.aircraft.length === mostAircraft}
      onclick={() =>
        changeSettings('Add an aircraft', { fleet: withAnotherAircraft(current.settings, homes) })}
    >
      Add aircraft
    </Button>
  </div>
  {#if fleet}
    <Segmented
      label="Plan for"
      value={fleet.objective}
      options={objectives}
      onchange={(objective) => change('Change the fleet’s aim', { objective })}
    />
    <p class="small muted">{hints[fleet.objective]}</p>
    <div class="pair">
      <QuantityField quantity="length" step={5} {...field('separationM', 'Separation sideways')} />
      <QuantityField quantity="length" {...field('verticalSeparationM', 'Separation in height')} />
      <NumberField unit="s" digits={0} step={5} {...field('timingToleranceS', 'Timing tolerance')} />
      <NumberField
        label="Timing drift"
        unit="%"
        digits={1}
        min={0}
        max={100 * (limitsOf(shape.timingDrift).max ?? 1)}
        value={100 * fleet.timingDrift}
        onchange={(percent) => change('Change the timing drift', { timingDrift: percent / 100 })}
      />
    </div>
    <p class="small muted">
      Aircraft stay apart even if each is early or late by the tolerance, plus the drift of its time in the
      air. Those that share a home take turns on its pad.
    </p>
    <div class="pair">
      <NumberField unit="s" digits={0} step={30} {...field('swapS', 'Battery swap time')} />
    </div>
  {/if}
</SettingsSection>

<style>
  ol {
    padding: 0;
    list-style: none;
  }
</style>
