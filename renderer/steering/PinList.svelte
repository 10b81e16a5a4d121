<!-- Pins, each with what a fresh plan takes with it over one without, and the button that releases it. -->
<script lang="ts">
  import PinIcon from '@lucide/svelte/icons/pin';
  import PinOff from '@lucide/svelte/icons/pin-off';
  import type { Price } from '../../shared/contract/planning.ts';
  import type { ProjectDocument } from '../../shared/project.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import { describeExtra, priceOf } from '../planning/price.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import type { Pin } from './pins.ts';

  let { pins }: { pins: Pin[] } = $props();
  let costs = $state.raw<string[]>([]);

  $effect(() => {
    costs = [];
    if (planner.phase !== 'idle' || pins.length === 0) return;
    const job = new AbortController();
    const priced = pins;
    weigh(workspace.document, priced, job.signal).catch(() => {
      if (!job.signal.aborted) costs = priced.map(() => 'Cost unknown');
    });
    return () => job.abort();
  });

  async function weigh(document: ProjectDocument, priced: Pin[], signal: AbortSignal) {
    const held = await priceOf(document, signal);
    for (const { released } of priced) {
      const free = await priceOf(released(document), signal);
      if (!signal.aborted) costs = [...costs, costOf(held, free)];
    }
  }

  function costOf(held: Price, free: Price): string {
    if (held.problem || !held.totals) return free.problem ? 'Cost unknown' : 'Stops the plan';
    if (free.problem || !free.totals) return 'The plan needs it';
    return describeExtra(held.totals, free.totals, !!workspace.document.settings.fleet);
  }
</script>

{#if pins.length > 0}
  <ul aria-label="Pins">
    {#each pins as { label, released }, i (i)}
      <li class="row small">
        <PinIcon size={14} color="var(--accent)" />
        <span class="grow">{label}</span>
        <span class="muted numeric">{costs[i] ?? 'Pricing…'}</span>
        <IconButton
          small
          icon={PinOff}
          label="Release: {label}"
          tip="Release"
          onclick={() => workspace.edit('Release a pin', released)}
        />
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    padding: 0;
    list-style: none;
  }
  li > :global(svg) {
    flex: none;
  }
</style>
