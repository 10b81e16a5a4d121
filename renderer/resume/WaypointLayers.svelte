<!-- The controller's waypoint numbers, for the flight that is picked or else one that broke off. -->
<script lang="ts">
  import type { FeatureCollection } from 'geojson';
  import type { Flight } from '../../shared/plan.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { preview } from '../preview/preview.svelte.ts';
  import { flightColor, mapColors, mapFont } from '../ui/palette.ts';
  import { waypointNumbers } from './numbering.svelte.ts';
  import { progress } from './progress.svelte.ts';

  let { flights }: { flights: Flight[] } = $props();

  const { halo, text } = $derived(mapColors());
  const shown = $derived(
    preview.picked ?? progress.marks.findLast(({ brokeOffM }) => brokeOffM !== null)?.flight,
  );
  const flight = $derived(flights.find(({ number }) => number === shown));
  // The end of a pick drops the flight while the layers are still being updated.
  const color = $derived(flight ? flightColor(flight.number) : halo);
  const data: FeatureCollection = $derived({
    type: 'FeatureCollection',
    features: ((flight && waypointNumbers.of(flight)?.waypoints) ?? []).map(({ number, position }) => ({
      type: 'Feature',
      properties: { label: String(number) },
      geometry: { type: 'Point', coordinates: position },
    })),
  });
</script>

{#if data.features.length > 0}
  <MapLayers
    id="waypoint-numbers"
    band="plan"
    order={7}
    source={{ type: 'geojson', data }}
    layers={[
      {
        id: 'waypoint-dots',
        type: 'circle',
        paint: {
          'circle-radius': 2.5,
          'circle-color': halo,
          'circle-stroke-color': color,
          'circle-stroke-width': 1.5,
        },
      },
      {
        id: 'waypoint-numbers',
        type: 'symbol',
        layout: {
          'text-field': ['get', 'label'],
          'text-font': mapFont,
          'text-size': 11,
          'text-variable-anchor': ['left', 'right', 'bottom', 'top'],
          'text-radial-offset': 0.6,
        },
        paint: { 'text-color': text, 'text-halo-color': halo, 'text-halo-width': 2 },
      },
    ]}
  />
{/if}
