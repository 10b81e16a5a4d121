<!-- What the colours of the 3D view mean, and what it has had to assume. -->
<script lang="ts">
  import Navigation from '@lucide/svelte/icons/navigation-2';
  import { onMount } from 'svelte';
  import type { Plan } from '../../shared/plan.ts';
  import {
    formatCount,
    formatHeight,
    formatNumber,
    formatResolution,
    toDisplay,
  } from '../../shared/units.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import Segmented from '../ui/Segmented.svelte';
  import { tooltip } from '../ui/tooltip.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import type { Datum } from './datum.ts';
  import type { Scale } from './scales.ts';
  import { stage } from './stage.svelte.ts';

  interface Props {
    plan: Plan;
    datum: Datum;
    scale: Scale | null;
    hasUnplacedZone: boolean;
  }
  let { plan, datum, scale, hasUnplacedZone }: Props = $props();
  const { map } = mapView;
  const { units } = $derived(preferences);

  const options = [
    { value: 'flight', label: 'Flight' },
    { value: 'clearance', label: 'Clearance' },
    { value: 'resolution', label: 'Resolution' },
  ] as const;

  let bearingDeg = $state(map.getBearing());
  onMount(() => map.on('rotate', () => (bearingDeg = map.getBearing())).unsubscribe);

  const summary = $derived.by(() => {
    if (planner.looksStale) return 'The plan is out of date';
    if (!scale) return null;
    const isClearance = scale.quantity === 'length';
    if (!scale.range) return `${isClearance ? 'Clearance' : 'Resolution'} is not known without terrain`;
    if (scale.range[0] < 0)
      return `Runs into the ground, by up to ${formatHeight(Math.ceil(-scale.range[0]), units)}`;
    // In whole metres, like the profile: the stored ground is good to a quarter of one.
    const figures = scale.range.map((value) =>
      isClearance ? formatHeight(Math.round(value), units) : formatResolution(value, units),
    );
    return `${[...new Set(figures)].join(' to ')} ${isClearance ? 'above the ground' : 'straight below'}`;
  });

  /** A band outside the limits ends a hair past its limit, which is the figure to show. */
  function startOf({ bands, quantity }: Scale, i: number): string {
    const { ceilingM, terrain } = plan.settings;
    const from =
      bands[i].outside === 'over' ? ceilingM : bands[i - 1].outside ? terrain.minClearanceM : bands[i].from;
    return formatNumber(toDisplay(from, quantity, units), quantity === 'length' ? 1 : 3);
  }

  const notes = $derived.by(() => {
    const unknown = datum.isLevel ? 0 : plan.flights.filter(({ ground }) => !ground?.length).length;
    const adrift = datum.homesZ.filter((z) => z === null).length;
    return [
      datum.isLevel && 'No terrain here: the ground is taken as level.',
      unknown > 0 && `Clearance is not known for ${formatCount(unknown, 'flight')}: terrain is missing.`,
      adrift > 0 &&
        `Home is off the terrain, so the height of ${formatCount(adrift, 'flight')} against it is not known.`,
      hasUnplacedZone && 'Airspace limits that need terrain are drawn as no limit.',
    ].filter((note) => note !== false);
  });
</script>

<section class="floating small" aria-label="3D view">
  <div class="row">
    <div class="grow">
      <Segmented
        label="Colour by"
        hideLabel
        value={stage.coloring}
        {options}
        onchange={(coloring) => (stage.coloring = coloring)}
      />
    </div>
    <button
      aria-label="Face north"
      onclick={() => map.resetNorth({ duration: 300 })}
      {@attach tooltip('Face north')}
    >
      <Navigation size={16} style="rotate: {-bearingDeg}deg" />
    </button>
  </div>
  {#if summary}<strong class="numeric">{summary}</strong>{/if}
  {#if scale?.bands.length}
    <ol class="numeric" aria-label="Colours">
      {#each scale.bands as { color }, i (i)}
        <li style:border-color={color}>
          {#if i > 0}<span>{startOf(scale, i)}</span>{/if}
        </li>
      {/each}
    </ol>
    {#each scale.bands.filter(({ outside }) => outside) as { color, outside } (outside)}
      <p class="row">
        <span class="key" style:background={color}></span>
        {outside === 'under' ? 'Under the least clearance' : 'Over the ceiling'}
      </p>
    {/each}
  {/if}
  {#each notes as note (note)}<p class="note">{note}</p>{/each}
  {#if !datum.isLevel}<p class="row muted"><span class="key hatch"></span>Ground of unknown height</p>{/if}
  <p class="muted">Right-drag or Shift+arrows to turn and tilt.</p>
</section>

<style>
  section {
    display: grid;
    gap: 6px;
    width: 290px;
    padding: var(--space-2);
  }
  section > :not(div) {
    margin-inline: var(--space-1);
  }
  button {
    display: grid;
    width: var(--control-height);
    height: var(--control-height);
    border-radius: var(--radius);
    place-items: center;
  }
  button:hover {
    background: var(--hover);
  }
  ol {
    display: flex;
    padding: 0;
    font-size: 11px;
    list-style: none;
  }
  li {
    flex: 1 1 0;
    border-top: 10px solid;
  }
  li span {
    display: block;
    margin-top: 2px;
    text-align: center;
    translate: -50%;
  }
  .key {
    flex: none;
    width: 18px;
    height: 10px;
  }
  .hatch {
    background: repeating-linear-gradient(135deg, var(--border-strong) 0 1px, var(--border) 1px 4px);
  }
  .note {
    color: var(--warning);
    font-weight: 550;
  }
</style>
