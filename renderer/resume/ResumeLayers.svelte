<!-- Flown ground and break points, or the photos that were checked and what they missed. -->
<script lang="ts">
  import type { FeatureCollection, GeometryCollection } from 'geojson';
  import { poseAtDistance, trackOf } from '../../shared/photos.ts';
  import { polygonOf } from '../map/antimeridian.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import GapLayers from '../preview/GapLayers.svelte';
  import { mapColors, mapFont } from '../ui/palette.ts';
  import { photoCheck } from './photo-check.svelte.ts';
  import { progress } from './progress.svelte.ts';
  import WaypointLayers from './WaypointLayers.svelte';

  const { done, halo, text, danger } = $derived(mapColors());
  const flights = $derived(progress.plan?.flights ?? []);

  const flown: GeometryCollection = $derived({
    type: 'GeometryCollection',
    geometries: (progress.saved?.done ?? []).flatMap((feature) =>
      'rings' in feature ? [polygonOf(feature.rings)] : [],
    ),
  });
  const breaks: FeatureCollection = $derived({
    type: 'FeatureCollection',
    features: flights.flatMap((flight) => {
      const brokeOffM = progress.markOf(flight.number)?.brokeOffM ?? null;
      if (brokeOffM === null) return [];
      const coordinates = poseAtDistance(trackOf(flight), brokeOffM).position;
      return {
        type: 'Feature',
        properties: { label: `Flight ${flight.number} broke off` },
        geometry: { type: 'Point', coordinates },
      };
    }),
  });
</script>

{#if photoCheck.current?.is === 'checked'}
  <MapLayers
    id="checked-photos"
    band="plan"
    order={5}
    source={{ type: 'geojson', data: { type: 'MultiPoint', coordinates: photoCheck.current.positions } }}
    layers={[
      {
        id: 'checked-photos',
        type: 'circle',
        paint: {
          'circle-color': text,
          'circle-radius': ['interpolate', ['linear'], ['zoom'], 13, 0.8, 18, 3.5],
        },
      },
    ]}
  />
  <GapLayers id="missed" gaps={photoCheck.current.outcome.missed} />
{:else if progress.marks.length > 0}
  <MapLayers
    id="flown"
    band="plan"
    order={5}
    source={{ type: 'geojson', data: flown }}
    layers={[
      { id: 'flown-veil', type: 'fill', paint: { 'fill-color': halo, 'fill-opacity': 0.55 } },
      { id: 'flown-fill', type: 'fill', paint: { 'fill-color': done, 'fill-opacity': 0.4 } },
      { id: 'flown-edge', type: 'line', paint: { 'line-color': done, 'line-width': 1.5 } },
    ]}
  />
  <MapLayers
    id="breaks"
    band="plan"
    order={8}
    source={{ type: 'geojson', data: breaks }}
    layers={[
      {
        id: 'breaks',
        type: 'circle',
        paint: {
          'circle-radius': 6,
          'circle-color': danger,
          'circle-stroke-color': halo,
          'circle-stroke-width': 2.5,
        },
      },
      {
        id: 'break-labels',
        type: 'symbol',
        layout: {
          'text-field': ['get', 'label'],
          'text-font': mapFont,
          'text-size': 12,
          'text-anchor': 'bottom',
          'text-offset': [0, -0.9],
          'text-allow-overlap': true,
        },
        paint: { 'text-color': text, 'text-halo-color': halo, 'text-halo-width': 2 },
      },
    ]}
  />
{/if}
<WaypointLayers {flights} />
