<!-- Steps through the shrinking rings in the order they were made. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Plan } from '../../shared/plan.ts';
  import { formatCount } from '../../shared/units.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Slider from '../ui/Slider.svelte';
  import { preview } from './preview.svelte.ts';

  let { plan }: { plan: Plan } = $props();
  let wanted = $state(1);

  const rings = $derived(plan.offsets?.rings ?? []);
  const step = $derived(Math.min(wanted, rings.length));
  const outermost = $derived(rings.reduce((least, { depth }) => Math.min(least, depth), Infinity));

  $effect(() => {
    preview.ringStep = step;
    return () => (preview.ringStep = null);
  });
</script>

<div class="stepper row">
  {#if rings.length > 0}
    {@const inward = rings[step - 1].depth - outermost}
    <IconButton icon={ChevronLeft} label="Previous ring" onclick={() => (wanted = Math.max(1, step - 1))} />
    <IconButton icon={ChevronRight} label="Next ring" onclick={() => (wanted = step + 1)} />
    <div class="grow">
      <Slider
        label="Shrinking rings"
        min={1}
        max={rings.length}
        value={step}
        text="Ring {step} of {rings.length}, {inward === 0
          ? 'outermost'
          : `${formatCount(inward, 'step')} inward`}"
        oninput={(value) => (wanted = value)}
      />
    </div>
  {/if}
</div>

<style>
  .stepper {
    min-height: 42px;
  }
</style>
