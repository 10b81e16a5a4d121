<!-- A knob that turns the selected field's lines. The plan follows when it is let go. -->
<script lang="ts">
  import { surveyCaptures } from '../../shared/capture.ts';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import { Marker } from 'maplibre-gl';
  import { editor } from '../editing/editor.svelte.ts';
  import { contains } from '../editing/picking.ts';
  import { geoJson, line } from '../editing/site-data.ts';
  import { distance, midway, toLonLat, toWorld, type World } from '../editing/world.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { planner } from '../planning/planner.svelte.ts';
  import { mapColors } from '../ui/palette.ts';
  import { tooltip } from '../ui/tooltip.ts';
  import { lineBearing, middleOf, radiusOf, sidesOf, type Field } from './field-shape.ts';
  import { pin } from './steer.ts';

  let { field }: { field: Field } = $props();

  /** The arm stays within the field, clear of the handles on its outline. A field too small for that has none. */
  const arm = { share: 0.55, leastPx: 18, mostPx: 90 };
  /** Within this many degrees of one of the longest sides, the lines align to it. */
  const snap = { deg: 3, sides: 8 };
  const keySteps: Record<string, number | undefined> = {
    ArrowRight: 1,
    ArrowUp: 1,
    ArrowLeft: -1,
    ArrowDown: -1,
  };

  /** Where the knob points during a drag, all the way round. */
  let heldDeg = $state<number | null>(null);
  let holding = false;

  const middle = $derived(middleOf(field));
  const { pixel } = $derived(editor.scale);
  const length = $derived(Math.min(arm.mostPx * pixel, arm.share * radiusOf(field)));
  const bearingDeg = $derived(heldDeg ?? field.gridAngleDeg ?? plannedDeg());
  const shownDeg = $derived(Math.round(bearingDeg + 360) % 180);
  const along = (reach: number): World => ({
    x: middle.x + reach * Math.sin((bearingDeg * Math.PI) / 180),
    y: middle.y - reach * Math.cos((bearingDeg * Math.PI) / 180),
  });
  const guide = $derived(
    heldDeg === null ? [] : [line([-2, 2].map((radii) => toLonLat(along(radii * radiusOf(field)))))],
  );

  /** The bearing of the plan's longest line over the field. */
  function plannedDeg(): number {
    let longest = { length: 0, bearingDeg: 0 };
    for (const { legs, waypoints } of planner.plan?.flights ?? []) {
      surveyCaptures({ legs }, planner.plan?.captures ?? []).forEach((capture, i) => {
        const [a, b] = [i, i + 1].map((end) => toWorld(waypoints[end].position));
        if (capture !== null && distance(a, b) > longest.length && contains(field, midway(a, b)))
          longest = { length: distance(a, b), bearingDeg: lineBearing(a, b) };
      });
    }
    return longest.bearingDeg;
  }

  function onpointermove({ clientX, clientY, altKey }: PointerEvent) {
    if (!holding) return;
    const { left, top } = mapView.map.getCanvas().getBoundingClientRect();
    const at = toWorld(mapView.map.unproject([clientX - left, clientY - top]).toArray());
    const free = lineBearing(middle, at);
    const offDeg = (side: { bearingDeg: number }) => 90 - Math.abs(90 - Math.abs(side.bearingDeg - free));
    const side =
      !altKey &&
      sidesOf(field)
        .slice(0, snap.sides)
        .find((each) => offDeg(each) <= snap.deg);
    heldDeg = side ? side.bearingDeg : Math.round(free) % 180;
    if (distance(along(-length), at) < distance(along(length), at)) heldDeg += 180;
  }

  function letGo(keep: boolean) {
    if (keep && heldDeg !== null)
      pin('Turn the lines', [field], { gridAngleDeg: Math.round(10 * (heldDeg % 180)) / 10 });
    [holding, heldDeg] = [false, null];
  }

  function onkeydown(event: KeyboardEvent) {
    const step = keySteps[event.key];
    if (step) {
      const gridAngleDeg = (shownDeg + 180 + step * (event.shiftKey ? 1 : 5)) % 180;
      pin('Turn the lines', [field], { gridAngleDeg }, { merge: true });
    } else if (event.key === 'Escape' && holding) letGo(false);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function follow(element: HTMLElement) {
    const marker = new Marker({ element }).setLngLat([0, 0]).addTo(mapView.map);
    // Svelte's own listeners are at the root, which an event reaches only after the map has panned by it.
    element.addEventListener('keydown', onkeydown);
    for (const type of ['mousedown', 'touchstart'])
      element.addEventListener(type, (event) => event.stopPropagation());
    $effect(() => void marker.setLngLat(toLonLat(along(length))));
    return () => void marker.remove();
  }
</script>

{#if length >= arm.leastPx * pixel}
  <MapLayers
    id="line-guide"
    band="editing"
    order={1}
    source={geoJson(guide)}
    layers={[
      { id: 'line-guide-casing', type: 'line', paint: { 'line-color': mapColors().halo, 'line-width': 5 } },
      { id: 'line-guide', type: 'line', paint: { 'line-color': mapColors().ink, 'line-width': 2 } },
    ]}
  />
  <!-- The map takes the marker away from here, and the wrapper leaves Svelte a node of its own to remove. -->
  <div hidden>
    <div
      class="knob small numeric"
      role="slider"
      tabindex="0"
      aria-label="Turn the lines"
      aria-valuemin={0}
      aria-valuemax={180}
      aria-valuenow={shownDeg}
      onpointerdown={(event) => {
        holding = event.button === 0;
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      {onpointermove}
      onpointerup={() => letGo(true)}
      onpointercancel={() => letGo(false)}
      {@attach follow}
      {@attach tooltip('Drag to turn the lines. Right-click the field for more.')}
    >
      {#if heldDeg === null}<RotateCw size={14} />{:else}{shownDeg}°{/if}
    </div>
  </div>
{/if}

<style>
  .knob {
    display: grid;
    place-items: center;
    min-width: 24px;
    height: 24px;
    padding: 0 3px;
    border: 2px solid var(--surface);
    border-radius: 12px;
    background: var(--accent);
    color: var(--on-accent);
    cursor: grab;
    touch-action: none;
  }
</style>
