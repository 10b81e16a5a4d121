<!-- The plan's status and totals under the map, and the panes that play it back. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Target from '@lucide/svelte/icons/target';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { totalsOf } from '../../shared/plan.ts';
  import {
    formatCount,
    formatDuration,
    formatEnergy,
    formatLength,
    formatNumber,
  } from '../../shared/units.ts';
  import { describeCoverage } from '../../shared/verdict.ts';
  import { useCommands } from '../commands/commands.svelte.ts';
  import { remedyFor } from '../parameters/remedies.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import PlanStatus from '../planning/PlanStatus.svelte';
  import DrawerPane from '../shell/DrawerPane.svelte';
  import { layout } from '../shell/layout.svelte.ts';
  import Button from '../ui/Button.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import Playback from './Playback.svelte';
  import RingStepper from './RingStepper.svelte';

  let playing = $state(false);

  const plan = $derived(planner.plan);
  const warnings = $derived(plan?.warnings.length ?? 0);
  const figures = $derived.by(() => {
    if (!plan) return [];
    const totals = totalsOf(plan);
    return [
      ['Flights', formatNumber(totals.flights)],
      plan.settings.fleet
        ? ['Finished after', formatDuration(totals.finishS)]
        : ['Time', formatDuration(totals.durationS)],
      ['Distance', formatLength(totals.lengthM, preferences.units)],
      ['Energy', formatEnergy(totals.energyJ)],
      ['Photos', formatNumber(totals.photos)],
      ['Coverage', describeCoverage(plan) ?? 'Unknown'],
    ];
  });

  const row = {
    menu: 'Plan',
    group: 1,
    unavailable: () => (plan?.flights.length ? null : 'Plan the flights first.'),
  } as const;
  useCommands([
    {
      ...row,
      id: 'plan.play',
      label: 'Play or pause',
      shortcut: 'Space',
      run() {
        layout.pane = 'Playback';
        playing = !playing;
      },
    },
    {
      ...row,
      id: 'plan.rings',
      label: 'Step through the rings',
      unavailable: () =>
        plan?.offsets?.rings.length ? null : 'Only the Rings and SSDP patterns have rings.',
      run: () => (layout.pane = 'Rings'),
    },
  ]);
</script>

{#if planner.hasGround && planner.failure}
  {@const remedy = remedyFor(planner.failure)}
  <PlanStatus />
  <p class="reason small">{planner.failure.message}</p>
  {#if remedy}<Button small variant="primary" onclick={remedy.run}>{remedy.label}</Button>{/if}
{:else if planner.hasGround}
  <PlanStatus />
  <dl class:stale={planner.looksStale} aria-label="Totals">
    {#each figures as [name, text] (name)}
      <div>
        <dt class="muted">{name}</dt>
        <dd class="numeric">{text}</dd>
      </div>
    {/each}
  </dl>
  {#if warnings > 0 && planner.isFinal}
    <button
      class="warnings row"
      aria-label={formatCount(warnings, 'warning')}
      onclick={() => (layout.tab = 'flights')}
    >
      <TriangleAlert size={15} />{warnings}
    </button>
  {/if}
{:else}
  <p class="muted">Draw or import a region, and its flights appear here.</p>
{/if}
{#if plan && plan.flights.length > 0}
  <DrawerPane title="Playback" icon={Play}>
    {#if plan?.flights.length}<Playback {plan} bind:playing />{/if}
  </DrawerPane>
{/if}
{#if plan?.offsets?.rings.length}
  <DrawerPane title="Rings" icon={Target}>
    {#if plan}<RingStepper {plan} />{/if}
  </DrawerPane>
{/if}

<style>
  .reason {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
  /* Figures that do not fit wrap out of sight, the last first. */
  dl {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    gap: 0 20px;
    height: 36px;
    overflow: hidden;
    line-height: 18px;
  }
  dt {
    font-size: 11px;
  }
  dd {
    font-size: 14px;
    font-weight: 600;
  }
  .warnings {
    gap: var(--space-1);
    height: 26px;
    padding: 0 10px;
    border-radius: 13px;
    background: var(--warning-soft);
    color: var(--warning);
    font-weight: 600;
  }
  .stale dd {
    color: var(--text-muted);
    text-decoration: line-through;
  }
</style>
