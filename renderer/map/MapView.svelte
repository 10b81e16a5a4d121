<!-- The map. Its children, which are layers and controls, are mounted once it has loaded. -->
<script lang="ts">
  import MapIcon from '@lucide/svelte/icons/map';
  import { Map as MapLibreMap, setWorkerUrl } from 'maplibre-gl';
  import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
  import { onMount, type Snippet } from 'svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { mapColors } from '../ui/palette.ts';
  import { mapView } from './map-view.svelte.ts';
  import MapLayers from './MapLayers.svelte';

  let { children }: { children: Snippet } = $props();
  let container: HTMLElement;
  let tabbed = $state(false);
  let unsupported = $state(false);

  onMount(() => {
    setWorkerUrl(workerUrl);
    try {
      const map = new MapLibreMap({
        container,
        style: { version: 8, sources: {}, layers: [], transition: { duration: 0 } },
        center: [10, 25],
        zoom: 1.2,
        // North stays up and the view flat, so that a rectangle on the screen is one on the ground.
        dragRotate: false,
        touchPitch: false,
        maxPitch: 0,
        boxZoom: false,
        doubleClickZoom: false,
        ...(matchMedia('(prefers-reduced-motion: reduce)').matches && { fadeDuration: 0 }),
        attributionControl: { compact: false },
      });
      map.touchZoomRotate.disableRotation();
      map.keyboard.disableRotation();
      map.on('resize', () => mapView.map && mapView.refit());
      map.once('style.load', () => (mapView.map = map));
    } catch {
      unsupported = true;
    }
  });
</script>

<!-- The map also takes the focus at every shortcut, where a ring round half the window would only distract. -->
<svelte:window onkeyup={({ key }) => (tabbed ||= key === 'Tab')} onpointerdown={() => (tabbed = false)} />

<div class="frame" class:tabbed style:background={mapColors().background}>
  <div class="map" bind:this={container}></div>
</div>
{#if mapView.map}
  <MapLayers
    id="backdrop"
    band="base"
    order={-Infinity}
    layers={[{ id: 'backdrop', type: 'background', paint: { 'background-color': mapColors().background } }]}
  />
  {@render children()}
{:else if unsupported}
  <div class="unsupported">
    <EmptyState icon={MapIcon} title="The map cannot be drawn">
      It needs WebGL 2. Update the graphics driver, or switch hardware acceleration on. Import, planning and
      export work without it.
    </EmptyState>
  </div>
{/if}

<style>
  .frame,
  .map,
  .unsupported {
    position: absolute;
    inset: 0;
    font: inherit;
  }
  .map :global(canvas) {
    outline-offset: -2px;
  }
  .frame:not(.tabbed) :global(canvas) {
    outline: 0;
  }
  .map :global(.maplibregl-ctrl-attrib) {
    border-top-left-radius: var(--radius);
    background: var(--surface);
    color: var(--text-muted);
    font-size: 11px;
  }
  .map :global(.maplibregl-ctrl-attrib a) {
    color: inherit;
    text-decoration: underline;
  }
</style>
