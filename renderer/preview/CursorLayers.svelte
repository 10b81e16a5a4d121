<!-- The aircraft at the workspace's cursor, the way it has come, and its latest photo. -->
<script lang="ts">
  import { photoFootprint, photosOf, poseAtDistance, trackOf } from '../../shared/photos.ts';
  import type { Flight, Plan } from '../../shared/plan.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { flightColor } from '../ui/palette.ts';
  import AircraftMarker from './AircraftMarker.svelte';
  import { flownLine } from './flight-features.ts';
  import OneFootprint from './OneFootprint.svelte';

  let { flight, plan, alongM }: { flight: Flight; plan: Plan; alongM: number } = $props();

  const track = $derived(trackOf(flight));
  const photos = $derived(photosOf(flight, plan.captures, plan.settings));
  const pose = $derived(poseAtDistance(track, alongM));
  const photo = $derived(
    flight.legs[pose.leg].capture === null ? undefined : photos.findLast((each) => each.alongM <= alongM),
  );
  const color = $derived(flightColor(flight.number));
</script>

<MapLayers
  id="flown"
  band="plan"
  order={4}
  source={{ type: 'geojson', data: flownLine(track, alongM) }}
  layers={[
    {
      id: 'flown',
      type: 'line',
      layout: { 'line-join': 'round', 'line-cap': 'round' },
      paint: { 'line-color': color, 'line-width': 3 },
    },
  ]}
/>
{#if photo}
  <OneFootprint
    id="latest-photo"
    flight={flight.number}
    corners={photoFootprint(photo, plan.captures[photo.capture])}
  />
{/if}
<AircraftMarker {pose} {color} />
