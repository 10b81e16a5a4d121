<!-- A dot for each photo, and the footprint of the one under the pointer. -->
<script lang="ts">
  import type { FeatureCollection } from 'geojson';
  import type { Plan } from '../../shared/plan.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { planner } from '../planning/planner.svelte.ts';
  import { mapColors } from '../ui/palette.ts';
  import { colorByFlight, opacityByFocus, zoomSpanning } from './flight-paint.ts';
  import OneFootprint from './OneFootprint.svelte';
  import { photoNear, photoPoints } from './photo-features.ts';
  import { footprintRing, toWorld } from './photo-index.ts';
  import { preview } from './preview.svelte.ts';

  let { plan }: { plan: Plan } = $props();
  let pointer = $state.raw<{ at: number[]; reach: number } | null>(null);

  const reachPx = 10;
  const data: FeatureCollection = $derived(photoPoints(preview.index));
  const pointed = $derived(pointer && photoNear(preview.index, pointer.at, pointer.reach));
  const apart = (pixels: number) => zoomSpanning(plan, 'photoSpacingM', pixels);
  const opacity = $derived(opacityByFocus(preview.focus, planner.looksStale ? 0.4 : 1));

  $effect(() => {
    const { map } = mapView;
    const listeners = [
      map.on('mousemove', ({ lngLat }) => {
        pointer = { at: toWorld(lngLat.toArray()), reach: reachPx / (512 * 2 ** map.getZoom()) };
      }),
      map.on('mouseout', () => (pointer = null)),
    ];
    return () => listeners.forEach((listener) => listener.unsubscribe());
  });
</script>

<MapLayers
  id="photos"
  band="plan"
  order={4}
  source={{ type: 'geojson', data, buffer: 8 }}
  layers={[
    {
      id: 'photos',
      type: 'circle',
      // A filter sees whole zooms only, so dots are thinned once they would be 3 to 6 pixels apart.
      filter: ['>=', ['+', ['zoom'], ['get', 'level']], apart(3)],
      paint: {
        'circle-radius': ['interpolate', ['linear'], ['zoom'], apart(4), 1.5, apart(24), 4],
        'circle-color': planner.looksStale ? mapColors().muted : colorByFlight(plan),
        'circle-stroke-color': mapColors().halo,
        'circle-stroke-width': ['interpolate', ['linear'], ['zoom'], apart(4), 0.4, apart(24), 1.2],
        'circle-opacity': opacity,
        'circle-stroke-opacity': opacity,
      },
    },
  ]}
/>
{#if pointed !== null}
  <OneFootprint
    id="pointed-photo"
    flight={preview.index.flights[pointed]}
    corners={footprintRing(preview.index, pointed)}
  />
{/if}
