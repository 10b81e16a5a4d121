<!-- On a flight's card: whether it has been flown, or where it broke off. -->
<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import X from '@lucide/svelte/icons/x';
  import { photosOf } from '../../shared/photos.ts';
  import type { Flight } from '../../shared/plan.ts';
  import QuantityField from '../parameters/QuantityField.svelte';
  import { planner } from '../planning/planner.svelte.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import { progress } from './progress.svelte.ts';
  import WaypointField from './WaypointField.svelte';

  let { flight }: { flight: Flight } = $props();

  const { number } = $derived(flight);
  const mark = $derived(progress.markOf(number));
  const brokeOffM = $derived(mark?.brokeOffM ?? null);
  const picking = $derived(progress.picking === number);
  const broken = $derived(picking || brokeOffM !== null);
  const photos = $derived(
    broken ? photosOf(flight, planner.plan?.captures ?? [], planner.plan?.settings) : [],
  );
  const lastPhoto = $derived(
    brokeOffM === null ? null : photos.filter(({ alongM }) => alongM <= brokeOffM).length,
  );

  function set(alongM?: number | null) {
    progress.picking = null;
    progress.mark(number, alongM);
  }
</script>

{#if progress.plan && progress.canMark(number)}
  <div class="row mark">
    <label class="row grow">
      <input
        type="checkbox"
        bind:checked={() => mark?.brokeOffM === null, (flown) => set(flown ? null : undefined)}
      />
      Flown
    </label>
    {#if broken}
      <Button
        small
        icon={Crosshair}
        aria-pressed={picking}
        variant={picking ? 'primary' : 'plain'}
        onclick={() => (progress.picking = picking ? null : number)}
      >
        Pick on map
      </Button>
      <IconButton
        small
        icon={X}
        label="Flight {number} did not break off"
        onclick={() => (brokeOffM === null ? (progress.picking = null) : set())}
      />
    {:else}
      <Button small variant="quiet" onclick={() => (progress.picking = number)}>Broke off…</Button>
    {/if}
  </div>
  {#if broken}
    <div class="pair break">
      <WaypointField {flight} {brokeOffM} onchange={set} />
      <QuantityField
        quantity="length"
        label="Broke off after"
        value={brokeOffM}
        min={0}
        max={flight.lengthM}
        digits={0}
        step={10}
        onchange={set}
      />
      <NumberField
        label="Last photo"
        unit="of {photos.length}"
        value={lastPhoto}
        min={0}
        max={photos.length}
        digits={0}
        onchange={(photo) => set(photos[photo - 1]?.alongM ?? 0)}
      />
    </div>
  {/if}
{/if}

<style>
  .mark {
    min-height: 28px;
  }
  label {
    cursor: pointer;
  }
  .break {
    padding: var(--space-1) 6px var(--space-1) 0;
  }
</style>
