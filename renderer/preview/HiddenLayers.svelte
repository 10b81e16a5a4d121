<!-- The stretches on which ground hides a flight from its home, as a band under its line. -->
<script lang="ts">
  import type { FeatureCollection } from 'geojson';
  import type { Plan } from '../../shared/plan.ts';
  import { unwrap } from '../map/antimeridian.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { mapColors } from '../ui/palette.ts';
  import { opacityByFocus, zoomSpanning } from './flight-paint.ts';
  import { preview } from './preview.svelte.ts';

  let { plan }: { plan: Plan } = $props();

  const data: FeatureCollection = $derived({
    type: 'FeatureCollection',
    features: (plan.check.hidden ?? []).map(({ flight, paths }) => ({
      type: 'Feature',
      properties: { flight },
      geometry: { type: 'MultiLineString', coordinates: paths.map((path) => unwrap(path)) },
    })),
  });
  const apart = (pixels: number) => zoomSpanning(plan, 'spacingM', pixels);
</script>

<MapLayers
  id="hidden"
  band="plan"
  order={2.9}
  source={{ type: 'geojson', data }}
  layers={[
    {
      id: 'hidden',
      type: 'line',
      layout: { 'line-join': 'round' },
      paint: {
        'line-color': mapColors().text,
        'line-width': ['interpolate', ['exponential', 2], ['zoom'], apart(3), 3, apart(14), 13],
        'line-opacity': opacityByFocus(preview.focus, 0.35),
      },
    },
  ]}
/>
