<!-- On a flight's card: who flies it, and when. -->
<script lang="ts">
  import { memberName } from '../../shared/fleet.ts';
  import { safeReturnM } from '../../shared/mission/route.ts';
  import type { Flight } from '../../shared/plan.ts';
  import { formatClock, formatHeight } from '../../shared/units.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';

  let { flight }: { flight: Flight } = $props();
  const fleet = $derived(planner.plan?.settings.fleet);
</script>

{#if fleet}
  <p class="row small">
    <strong class="grow truncate">{memberName(fleet, flight.aircraft)}</strong>
    <span class="numeric">Lift-off at {formatClock(flight.startS)}</span>
  </p>
  <p class="small muted numeric">
    Return height {formatHeight(safeReturnM([flight]), preferences.units)}
    {#if flight.transitHeightM !== undefined}
      · Transit at {formatHeight(flight.transitHeightM, preferences.units)}
    {/if}
  </p>
{/if}

<style>
  p {
    padding: 2px 6px 0 0;
  }
</style>
