<!-- Marks the place that was found, and offers a map to draw on there. -->
<script lang="ts">
  import MapPin from '@lucide/svelte/icons/map-pin';
  import X from '@lucide/svelte/icons/x';
  import { Marker } from 'maplibre-gl';
  import { mapView } from '../map/map-view.svelte.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { mapColors } from '../ui/palette.ts';
  import { found, type Place } from './found-place.svelte.ts';
  import { mapLayers } from './map-layers.svelte.ts';
  import { nationalLayersAt } from './national-layers.svelte.ts';

  let { place }: { place: Place } = $props();
  const national = $derived(nationalLayersAt(place.position));
  const maps = $derived(
    national.length > 0 ? national : mapLayers.all.filter(({ id }) => id === 'openstreetmap'),
  );
  const offered = $derived(maps.some(({ visible }) => visible) ? [] : maps);

  $effect(() => {
    const pin = new Marker({ color: mapColors().accent, scale: 0.8 }).setLngLat(place.position);
    const element = pin.addTo(mapView.map).getElement();
    // A corner may be drawn right under it.
    element.style.pointerEvents = 'none';
    element.ariaLabel = `Marker at ${place.name}`;
    return () => void pin.remove();
  });
</script>

<div class="found floating" role="group" aria-label="Found place">
  <div class="row">
    <MapPin size={16} />
    <strong class="grow truncate">{place.name}</strong>
    <IconButton small icon={X} label="Remove the marker" onclick={() => (found.place = null)} />
  </div>
  {#each offered as layer (layer.id)}
    <Button small title={layer.tileSet?.attribution} onclick={() => mapLayers.setVisible(layer, true)}>
      Show online: {layer.name}
    </Button>
  {/each}
</div>

<style>
  .found {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    width: max-content;
    max-width: 300px;
    padding: var(--space-1) var(--space-2);
  }
  .found > :global(button:last-child) {
    margin-bottom: var(--space-1);
  }
</style>
