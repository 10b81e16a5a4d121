<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import House from '@lucide/svelte/icons/house';
  import Scan from '@lucide/svelte/icons/scan';
  import { crewStays, describeMove } from '../../shared/crew.ts';
  import { farthestOf } from '../../shared/line-of-sight.ts';
  import type { Flight, Plan } from '../../shared/plan.ts';
  import { formatCount, formatDuration, formatEnergy, formatLength } from '../../shared/units.ts';
  import FlightSlot from '../fleet/FlightSlot.svelte';
  import { mapView } from '../map/map-view.svelte.ts';
  import FlightMark from '../resume/FlightMark.svelte';
  import PinList from '../steering/PinList.svelte';
  import { directionPins } from '../steering/pins.ts';
  import { notReversible, reverse } from '../steering/steer.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { flightColor } from '../ui/palette.ts';
  import { tooltip } from '../ui/tooltip.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { preview } from './preview.svelte.ts';

  let { flight, plan }: { flight: Flight; plan: Plan } = $props();

  const { number, energyJ, batteryJ, budgetJ } = $derived(flight);
  const picked = $derived(preview.picked === number);
  const hidden = $derived(plan.check.hidden?.find((each) => each.flight === number));
  const percentOf = (joules: number) => (100 * joules) / (batteryJ ?? Infinity);
  const stay = $derived(crewStays(plan).find(({ flights }) => flights.includes(flight)));
</script>

{#if stay?.flights[0] === flight}
  <li class="move row small">
    <House size={14} /><strong class="truncate">{describeMove(stay, preferences.units)}</strong>
  </li>
{/if}
<li
  class="card"
  class:picked
  style:--flight={flightColor(number)}
  aria-label="Flight {number}"
  onpointerenter={() => (preview.hovered = number)}
  onpointerleave={() => (preview.hovered = null)}
  {@attach (card) => void (picked && card.scrollIntoView({ block: 'nearest' }))}
>
  <div class="row">
    <button
      class="pick grow row"
      aria-pressed={picked}
      onclick={() => (preview.picked = picked ? null : number)}
    >
      <span class="swatch"></span>
      <strong>Flight {number}</strong>
      <span class="grow truncate muted small">
        {formatLength(flight.lengthM, preferences.units)} · {formatCount(flight.photos, 'photo')}
      </span>
      <strong class="numeric">{formatDuration(flight.durationS)}</strong>
    </button>
    <IconButton
      small
      icon={Scan}
      label="Zoom to flight {number}"
      onclick={() => mapView.fit(flight.waypoints.map(({ position }) => position))}
    />
  </div>
  <div class="row small">
    {#if batteryJ !== null}
      <div class="battery grow" aria-hidden="true">
        {#if budgetJ !== null}<span class="reserve" style:left="{percentOf(budgetJ)}%"></span>{/if}
        <span class="used" style:width="{percentOf(energyJ)}%"></span>
      </div>
      <span class="share numeric">{Math.round(percentOf(energyJ))} % of battery</span>
    {:else}
      <span class="muted">{formatEnergy(energyJ)}, with no battery limit</span>
    {/if}
  </div>
  <div class="row small">
    <span class="grow muted" class:truncate={stay}>
      Up to {formatLength(Math.ceil(farthestOf(flight).distanceM), preferences.units)} from {stay?.name ??
        'home'}
    </span>
    {#if hidden}
      <button
        class="hidden row"
        onclick={() => mapView.fit([flight.home, ...hidden.paths.flat()])}
        {@attach tooltip(
          'The terrain hides the aircraft from home, and may cut the link. Click to see where.',
        )}
      >
        <EyeOff size={14} />Hidden for {formatLength(Math.round(hidden.lengthM), preferences.units)}
      </button>
    {/if}
    <IconButton
      small
      icon={ArrowLeftRight}
      label="Reverse flight {number}"
      tip={notReversible() ?? undefined}
      aria-disabled={!!notReversible()}
      onclick={() => notReversible() || reverse(flight)}
    />
  </div>
  <PinList pins={directionPins(workspace.document, plan, flight)} />
  <!-- What other features say of this flight: terrain, fleet, resume -->
  <FlightSlot {flight} />
  <FlightMark {flight} />
</li>

<style>
  .move {
    padding-top: var(--space-1);
  }
  .card {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    padding: 6px 6px var(--space-2) var(--space-3);
  }
  .card:hover {
    border-color: var(--border-strong);
  }
  .card.picked {
    border-color: var(--flight);
    box-shadow: 0 0 0 1px var(--flight);
  }
  .pick {
    height: 28px;
    text-align: left;
    white-space: nowrap;
  }
  .swatch {
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 50%;
    background: var(--flight);
  }
  .battery {
    position: relative;
    height: 8px;
    overflow: hidden;
    border-radius: 4px;
    background: var(--hover);
  }
  .battery span {
    position: absolute;
    inset-block: 0;
  }
  .used {
    background: var(--flight);
  }
  .reserve {
    right: 0;
    background: repeating-linear-gradient(135deg, var(--border-strong) 0 1px, transparent 1px 4px);
  }
  .hidden {
    gap: var(--space-1);
    padding-right: 6px;
    color: var(--warning);
    white-space: nowrap;
  }
  .hidden:hover {
    text-decoration: underline;
  }
  .share {
    min-width: 102px;
    padding-right: 6px;
    text-align: right;
  }
</style>
