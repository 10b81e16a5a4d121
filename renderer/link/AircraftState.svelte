<!-- One line on the connected aircraft. -->
<script lang="ts">
  import Battery from '@lucide/svelte/icons/battery-medium';
  import { describeAutopilot, type LinkStatus } from '../../shared/contract/link.ts';
  import { formatPosition } from '../../shared/problem.ts';
  import { formatHeight, formatNumber } from '../../shared/units.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { link } from './link.svelte.ts';

  let { identity, telemetry }: NonNullable<LinkStatus['aircraft']> = $props();

  const { armed, silent, pose, batteryPct, batteryV } = $derived(telemetry);
  const charge = $derived(
    [batteryPct !== null && `${batteryPct} %`, batteryV !== null && `${formatNumber(batteryV, 1)} V`].filter(
      Boolean,
    ),
  );
</script>

<p class="row grow numeric">
  <strong class="truncate">{describeAutopilot(identity)}</strong>
  {#if silent}
    <span class="chip alarm">Not heard</span>
    {#if link.lastPose}<span>Last seen at {formatPosition(link.lastPose.position)}</span>{/if}
  {:else}
    <span class="chip" class:alarm={armed}>{armed ? 'Armed' : 'Disarmed'}</span>
    <span class="row battery">
      <Battery size={16} aria-label="Battery" />{charge.join(', ') || 'unknown'}
    </span>
    {#if !pose}
      <span class="muted">No GPS fix</span>
    {:else if armed}
      <span>{formatHeight(Math.round(pose.heightM), preferences.units)} up</span>
    {/if}
  {/if}
</p>

<style>
  p {
    gap: var(--space-3);
  }
  .chip {
    padding: 1px var(--space-2);
    border-radius: var(--radius-large);
    background: var(--hover);
    font-size: var(--text-small);
    font-weight: 550;
  }
  .alarm {
    background: var(--warning-soft);
    color: var(--warning);
  }
  .battery {
    gap: var(--space-1);
  }
</style>
