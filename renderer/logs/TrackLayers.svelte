<!-- The tracks and photos of the ticked flights, and of the one that is looked at, over the plan. -->
<script lang="ts">
  import type { FeatureCollection } from 'geojson';
  import { unwrap } from '../map/antimeridian.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { mapColors } from '../ui/palette.ts';
  import { logbook, placesOf } from './logbook.svelte.ts';

  const { ink, halo } = $derived(mapColors());
  const data: FeatureCollection = $derived({
    type: 'FeatureCollection',
    features: logbook.entries
      .filter((entry) => entry === logbook.selected || logbook.ticked.includes(entry))
      .flatMap((entry) =>
        [
          { type: 'LineString' as const, coordinates: unwrap(placesOf([entry])) },
          { type: 'MultiPoint' as const, coordinates: entry.flown.triggers.map(({ position }) => position) },
        ].map((geometry) => ({
          type: 'Feature',
          properties: { opacity: entry === logbook.selected ? 1 : 0.45 },
          geometry,
        })),
      ),
  });
</script>

<MapLayers
  id="logged"
  band="plan"
  order={6}
  source={{ type: 'geojson', data }}
  layers={[
    {
      id: 'logged-tracks',
      type: 'line',
      layout: { 'line-join': 'round' },
      paint: { 'line-color': ink, 'line-width': 1.25, 'line-opacity': ['get', 'opacity'] },
    },
    {
      id: 'logged-photos',
      type: 'circle',
      filter: ['==', ['geometry-type'], 'Point'],
      paint: {
        'circle-color': halo,
        'circle-radius': ['interpolate', ['linear'], ['zoom'], 14, 0.3, 18, 2.5],
        'circle-opacity': ['get', 'opacity'],
        'circle-stroke-color': ink,
        'circle-stroke-width': 1,
        'circle-stroke-opacity': ['get', 'opacity'],
      },
    },
  ]}
/>
