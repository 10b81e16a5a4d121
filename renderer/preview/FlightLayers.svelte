<!-- The flights: solid with the camera on, dashed in transit, with arrows for the direction. -->
<script lang="ts">
  import type { ExpressionSpecification } from 'maplibre-gl';
  import { trackOf } from '../../shared/photos.ts';
  import type { Plan } from '../../shared/plan.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { planner } from '../planning/planner.svelte.ts';
  import { mapColors, mapFont } from '../ui/palette.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { arrowImage } from './arrow-image.ts';
  import { flightLines, numberSpots, straightStretches } from './flight-features.ts';
  import { colorByFlight, opacityByFocus, zoomSpanning } from './flight-paint.ts';
  import { preview } from './preview.svelte.ts';

  let { plan }: { plan: Plan } = $props();

  if (!mapView.map.hasImage('flight-arrow')) {
    mapView.map.addImage('flight-arrow', arrowImage(), { sdf: true, pixelRatio: 2 });
  }

  const tracks = $derived(plan.flights.map(trackOf));
  const lines = $derived(flightLines(tracks));
  const stretches = $derived(straightStretches(tracks));
  const spots = $derived(numberSpots(tracks));

  const { halo, muted, text } = $derived(mapColors());
  /** Colour belongs to the heat map while that is shown. */
  const color = $derived(planner.looksStale ? muted : preview.heat ? text : colorByFlight(plan));
  const hasCursor = $derived(workspace.cursor !== null);
  const strength = $derived(planner.looksStale ? 0.55 : preview.heat || hasCursor ? 0.4 : 1);
  const opacity = (full: number) => opacityByFocus(preview.focus, full * strength);
  const apart = (pixels: number) => zoomSpanning(plan, 'spacingM', pixels);
  /** Widths follow the room between neighbouring lines, so that a large site does not clot. */
  const width = (thin: number, full: number): ExpressionSpecification => [
    'interpolate',
    ['linear'],
    ['zoom'],
    apart(2),
    thin,
    apart(16),
    full,
  ];
  const cameraOn: ExpressionSpecification = ['get', 'cameraOn'];
  const layout = { 'line-join': 'round', 'line-cap': 'round' } as const;
</script>

<MapLayers
  id="flights"
  band="plan"
  order={3}
  source={{ type: 'geojson', data: lines }}
  layers={[
    {
      id: 'flights-casing',
      type: 'line',
      filter: ['>=', ['zoom'], apart(4)],
      layout,
      paint: {
        'line-color': halo,
        'line-width': width(0, 4.5),
        'line-opacity': opacity(preview.heat ? 0 : 0.6),
      },
    },
    {
      id: 'flights-transit',
      type: 'line',
      filter: ['!', cameraOn],
      paint: {
        'line-color': color,
        'line-width': width(1, 1.5),
        'line-dasharray': [2.5, 2],
        'line-opacity': opacity(1),
      },
    },
    {
      id: 'flights-survey',
      type: 'line',
      filter: cameraOn,
      layout,
      paint: {
        'line-color': color,
        'line-width': width(0.6, preview.heat ? 1.2 : 2.4),
        'line-opacity': opacity(1),
      },
    },
  ]}
/>
{#if !preview.heat}
  <MapLayers
    id="flight-arrows"
    band="plan"
    order={3.1}
    source={{ type: 'geojson', data: stretches }}
    layers={[
      {
        id: 'flight-arrows',
        type: 'symbol',
        filter: ['>=', ['zoom'], apart(4)],
        layout: {
          'symbol-placement': 'line',
          'symbol-spacing': 220,
          'icon-image': 'flight-arrow',
          'icon-padding': 6,
        },
        paint: { 'icon-color': color, 'icon-opacity': opacity(1) },
      },
    ]}
  />
{/if}
{#if !preview.heat && plan.flights.some(({ number }) => number > 1)}
  {@const shown = opacityByFocus(preview.focus, 1)}
  <MapLayers
    id="flight-numbers"
    band="plan"
    order={4.5}
    source={{ type: 'geojson', data: spots }}
    layers={[
      {
        id: 'flight-discs',
        type: 'circle',
        filter: ['>=', ['zoom'], apart(0.5)],
        paint: {
          'circle-radius': 9,
          'circle-color': color,
          'circle-opacity': shown,
          'circle-stroke-color': halo,
          'circle-stroke-width': 1.5,
          'circle-stroke-opacity': shown,
        },
      },
      {
        id: 'flight-numbers',
        type: 'symbol',
        filter: ['>=', ['zoom'], apart(0.5)],
        layout: {
          'text-field': ['to-string', ['get', 'flight']],
          'text-font': mapFont,
          'text-size': 11,
          'text-allow-overlap': true,
        },
        paint: { 'text-color': halo, 'text-halo-color': halo, 'text-halo-width': 0.3, 'text-opacity': shown },
      },
    ]}
  />
{/if}
