<!-- The outline of every photo in view. -->
<script lang="ts">
  import type { Plan } from '../../shared/plan.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { colorByFlight } from './flight-paint.ts';
  import { footprintOutlines } from './photo-features.ts';
  import { toWorld, type Box } from './photo-index.ts';
  import { preview } from './preview.svelte.ts';

  let { plan }: { plan: Plan } = $props();
  let view = $state.raw(viewBox());
  const data = $derived(footprintOutlines(preview.index, view, preview.focus));

  $effect(() => mapView.map.on('moveend', () => (view = viewBox())).unsubscribe);

  function viewBox(): Box {
    const bounds = mapView.map.getBounds();
    return [...toWorld(bounds.getNorthWest().toArray()), ...toWorld(bounds.getSouthEast().toArray())];
  }
</script>

{#if data}
  <MapLayers
    id="footprints"
    band="plan"
    order={2}
    source={{ type: 'geojson', data }}
    layers={[
      {
        id: 'footprints',
        type: 'line',
        paint: { 'line-color': colorByFlight(plan), 'line-width': 1, 'line-opacity': 0.22 },
      },
    ]}
  />
{:else}
  <p class="floating small" role="status">Zoom in or pick a flight to see footprints.</p>
{/if}

<style>
  p {
    padding: 6px var(--space-3);
  }
</style>
