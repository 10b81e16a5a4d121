<!-- Where a flight broke off, as the waypoint number on its controller. -->
<script lang="ts">
  import { controllers } from '../../shared/controllers.ts';
  import { flownBeforeM, shownAt } from '../../shared/waypoint-numbers.ts';
  import type { Flight } from '../../shared/plan.ts';
  import NumberField from '../ui/NumberField.svelte';
  import Select from '../ui/Select.svelte';
  import { waypointNumbers } from './numbering.svelte.ts';

  let {
    flight,
    brokeOffM,
    onchange,
  }: { flight: Flight; brokeOffM: number | null; onchange: (alongM: number) => void } = $props();

  const options = $derived(
    waypointNumbers
      .choicesFor(flight)
      .map(({ format }) => ({ value: format, label: controllers[format].title })),
  );
  const numbering = $derived(waypointNumbers.of(flight));
</script>

{#if numbering}
  <NumberField
    label="Flying to waypoint"
    unit="of {numbering.last}"
    value={brokeOffM === null ? null : shownAt(numbering, brokeOffM)}
    min={1}
    max={numbering.last}
    digits={0}
    onchange={(shown) => onchange(flownBeforeM(numbering, shown))}
  />
  {#if options.length > 1}
    <Select
      label="As numbered in"
      value={numbering.format}
      {options}
      onchange={(format) => (waypointNumbers.format = format)}
    />
  {:else}
    <p class="small muted">As {options[0].label} numbers it</p>
  {/if}
{/if}

<style>
  p {
    align-self: end;
  }
</style>
