<!-- An aircraft on the map. -->
<script lang="ts">
  import { Marker } from 'maplibre-gl';
  import type { Pose } from '../../shared/photos.ts';
  import { mapView } from '../map/map-view.svelte.ts';

  interface Props {
    pose: Pick<Pose, 'position' | 'headingDeg'>;
    color: string;
    label?: string;
  }
  let { pose, color, label = 'Aircraft' }: Props = $props();

  function follow(element: HTMLElement) {
    const marker = new Marker({ element, rotationAlignment: 'map', subpixelPositioning: true });
    marker.setLngLat([0, 0]).addTo(mapView.map);
    $effect(() => void marker.setLngLat(pose.position).setRotation(pose.headingDeg));
    return () => void marker.remove();
  }
</script>

<!-- The map takes the marker away from here, and the wrapper leaves Svelte a node of its own to remove. -->
<div hidden>
  <div class="aircraft" role="img" aria-label={label} {@attach follow}>
    <svg width="28" height="28" viewBox="-14 -14 28 28">
      <path
        d="M0-12 9 10 0 5-9 10Z"
        fill={color}
        stroke="var(--surface)"
        stroke-width="2"
        stroke-linejoin="round"
      />
    </svg>
  </div>
</div>

<style>
  .aircraft {
    display: flex;
    filter: drop-shadow(0 0 2px rgb(0 0 0 / 60%));
    pointer-events: none;
  }
</style>
