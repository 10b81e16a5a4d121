<!-- A row of flights and battery swaps for each aircraft. The map shows all that are in the air at its cursor. -->
<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import { untrack } from 'svelte';
  import { describeSeparation, memberName, type Fleet } from '../../shared/fleet.ts';
  import { poseAtTime, trackOf } from '../../shared/photos.ts';
  import { totalsOf, type Plan } from '../../shared/plan.ts';
  import { formatClock, formatHeight } from '../../shared/units.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import AircraftMarker from '../preview/AircraftMarker.svelte';
  import { eachFrame } from '../preview/each-frame.ts';
  import { preview } from '../preview/preview.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { flightColor } from '../ui/palette.ts';
  import AircraftAloft from '../view3d/AircraftAloft.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { ticksS } from './ticks.ts';

  let { plan, fleet }: { plan: Plan; fleet: Fleet } = $props();

  /** Any job plays in about this long. */
  const playS = 45;
  let playing = $state(false);

  const { finishS } = $derived(totalsOf(plan));
  const endS = $derived(Math.ceil(finishS));
  const tracks = $derived(plan.flights.map(trackOf));
  /** Goes back to a lift-off when the plan changes or a flight is picked. */
  let timeS = $derived(plan.flights.find(({ number }) => number === preview.picked)?.startS ?? 0);
  const airborne = $derived(
    tracks
      .filter(({ flight }) => timeS >= flight.startS && timeS <= flight.startS + flight.durationS)
      .map((track) => ({ flight: track.flight, pose: poseAtTime(track, timeS - track.flight.startS) })),
  );
  /** The workspace's cursor is on one flight; the map draws that one itself. */
  const followed = $derived(
    airborne.find(({ flight }) => flight.number === preview.picked) ?? airborne.at(0),
  );
  const rows = $derived(
    fleet.aircraft.map((_, index) => ({
      name: memberName(fleet, index),
      flights: plan.flights.filter(({ aircraft }) => aircraft === index),
    })),
  );
  const separation = $derived(describeSeparation(plan, preferences.units));
  const percent = (seconds: number) => `${(100 * seconds) / endS}%`;

  function stateOf({ flights }: (typeof rows)[number]): string {
    const flying = airborne.find(({ flight }) => flights.includes(flight));
    if (flying) return formatHeight(Math.round(flying.pose.heightM), preferences.units);
    const next = flights.findIndex(({ startS }) => startS > timeS);
    if (next < 0) return flights.length ? 'Done' : 'Spare';
    const before = flights[next - 1];
    return before && timeS < before.startS + before.durationS + fleet.swapS ? 'Swapping' : 'Waiting';
  }

  $effect(() => {
    workspace.cursor = followed
      ? { flight: followed.flight.number, alongM: followed.pose.alongM, heightM: followed.pose.heightM }
      : null;
  });
  $effect(() => () => (workspace.cursor = null));

  $effect(() => {
    if (!playing) return;
    untrack(() => timeS >= endS && (timeS = 0));
    return eachFrame((elapsedS) => {
      timeS = Math.min(endS, timeS + (elapsedS * endS) / playS);
      playing = timeS < endS;
    });
  });
</script>

<div class="head row small">
  <IconButton
    small
    icon={playing ? Pause : Play}
    label={playing ? 'Pause' : 'Play'}
    onclick={() => (playing = !playing)}
  />
  <strong class="clock numeric">{formatClock(timeS)} of {formatClock(finishS)}</strong>
  {#if planner.looksStale}
    <span class="grow muted">These times are from before the last change.</span>
  {:else if separation}<span class="grow muted">{separation}.</span>{/if}
</div>
<div class="chart small" class:faded={planner.looksStale}>
  <ul class="names" aria-label="Aircraft now">
    {#each rows as row, index (index)}
      <li class="row">
        <strong class="grow truncate">{row.name}</strong> <span class="muted numeric">{stateOf(row)}</span>
      </li>
    {/each}
  </ul>
  <div class="plot">
    {#each ticksS(endS) as tickS (tickS)}
      <span class="tick muted numeric" style:left={percent(tickS)} aria-hidden="true">
        {tickS < 0.95 * endS ? formatClock(tickS) : ''}
      </span>
    {/each}
    {#each rows as { name, flights }, index (index)}
      <div class="lane">
        {#each flights as { number, startS, durationS }, i (number)}
          <span
            class="bar"
            class:faded={preview.focus !== null && preview.focus !== number}
            role="img"
            aria-label="Flight {number}, {name}, {formatClock(startS)} to {formatClock(startS + durationS)}"
            style:--flight={flightColor(number)}
            style:left={percent(startS)}
            style:width={percent(durationS)}
          >
            <strong>{number}</strong>
            <span class="numeric">{formatClock(startS)}–{formatClock(startS + durationS)}</span>
          </span>
          {#if i < flights.length - 1}
            <span class="swap" style:left={percent(startS + durationS)} style:width={percent(fleet.swapS)}
            ></span>
          {/if}
        {/each}
      </div>
    {/each}
    <input
      type="range"
      aria-label="Time since the first lift-off"
      aria-valuetext={formatClock(timeS)}
      min="0"
      max={endS}
      value={timeS}
      oninput={(event) => (timeS = event.currentTarget.valueAsNumber)}
    />
    <span class="now" style:left={percent(timeS)}></span>
  </div>
</div>
{#each airborne.filter((each) => each !== followed) as { flight, pose } (flight.number)}
  {#if mapView.tilted}<AircraftAloft {flight} {pose} />{:else}<AircraftMarker
      {pose}
      color={flightColor(flight.number)}
    />{/if}
{/each}

<style>
  .head {
    margin-bottom: var(--space-1);
  }
  .clock {
    min-width: 132px;
  }
  .chart {
    display: grid;
    grid-template-columns: 160px minmax(0, 1fr);
    gap: var(--space-3);
  }
  .names {
    padding: 0;
  }
  .names li,
  .lane {
    position: relative;
    height: 28px;
  }
  .plot {
    position: relative;
    padding-bottom: 18px;
  }
  .tick {
    position: absolute;
    inset-block: 0;
    display: flex;
    align-items: end;
    padding-left: var(--space-1);
    border-left: 1px solid var(--border);
  }
  /* What does not fit wraps out of sight. */
  .bar {
    position: absolute;
    inset-block: 3px;
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-2);
    overflow: hidden;
    border-radius: 4px;
    background: color-mix(in srgb, var(--flight) 24%, var(--surface));
    box-shadow: inset 0 0 0 1px var(--flight);
    line-height: 22px;
  }
  .bar strong {
    padding-left: 6px;
  }
  .faded {
    filter: grayscale(1);
  }
  .swap {
    position: absolute;
    inset-block: 10px;
    background: repeating-linear-gradient(135deg, var(--border-strong) 0 1px, transparent 1px 4px);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    background: none;
    cursor: ew-resize;
    appearance: none;
  }
  input::-webkit-slider-thumb {
    width: 1px;
    opacity: 0;
    appearance: none;
  }
  .now {
    position: absolute;
    inset-block: 0;
    width: 2px;
    margin-left: -1px;
    background: var(--text);
    pointer-events: none;
  }
</style>
