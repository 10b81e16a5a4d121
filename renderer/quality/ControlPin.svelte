<!-- A control point on the map. It moves by a drag or the arrow keys, and Delete removes it. -->
<script lang="ts">
  import { Marker } from 'maplibre-gl';
  import { shortName, type CheckedPoint } from '../../shared/quality/control-points.ts';
  import { arrowStepPx } from '../editing/map-input.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import { controlPoints, photosText } from './control-points.svelte.ts';

  let { point }: { point: CheckedPoint } = $props();

  function onkeydown(event: KeyboardEvent) {
    const { map, tilted } = mapView;
    if (tilted) return;
    const [dx, dy] = arrowStepPx(event);
    if (dx !== undefined) {
      const { x, y } = map.project(point.position);
      controlPoints.move(point.name, map.unproject([x + dx, y + dy]).toArray(), { merge: true });
    } else if (event.key === 'Delete' || event.key === 'Backspace') {
      mapView.focus();
      controlPoints.remove(point.name);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function follow(element: HTMLElement) {
    const marker = new Marker({ element }).setLngLat([0, 0]).addTo(mapView.map);
    marker.on('drag', () => {
      controlPoints.held = { name: point.name, position: marker.getLngLat().wrap().toArray() };
    });
    marker.on('dragend', () => {
      controlPoints.move(point.name, marker.getLngLat().toArray());
      controlPoints.held = null;
    });
    // Svelte's own listeners are at the root, which a key reaches only after the map has panned by it.
    element.addEventListener('keydown', onkeydown);
    // The map keeps a press from giving the focus, and Delete would then remove the selected region.
    element.addEventListener('pointerdown', () => element.focus({ preventScroll: true }));
    $effect(() => void marker.setDraggable(!mapView.tilted));
    $effect(() => void marker.setLngLat(point.position));
    return () => void marker.remove();
  }
</script>

<!-- The map takes the marker away from here, and the wrapper leaves Svelte a node of its own to remove. -->
<div hidden>
  <button
    aria-label="{point.name}, {photosText(point)}"
    onfocus={() => (controlPoints.selected = point.name)}
    {@attach follow}
  >
    <span
      class="pin numeric"
      class:short={point.state === 'short'}
      class:selected={controlPoints.selected === point.name}
    >
      {shortName(point)}
    </span>
    <span
      class="photos small"
      class:shown={point.state === 'short' || controlPoints.held?.name === point.name}
    >
      {photosText(point)}
    </span>
  </button>
</div>

<style>
  button {
    cursor: grab;
  }
  .pin {
    display: grid;
    place-items: center;
    min-width: 24px;
    height: 24px;
    padding: 0 2px;
    border: 2px solid var(--text);
    border-radius: 3px;
    background: var(--surface);
    color: var(--text);
    font-size: 11px;
    font-weight: 700;
  }
  .short {
    border-color: var(--warning);
    background: var(--warning-soft);
    color: var(--warning);
  }
  .selected {
    box-shadow: 0 0 0 2px var(--accent);
  }
  .photos {
    position: absolute;
    top: 28px;
    left: 50%;
    display: none;
    padding: 1px 6px;
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
    white-space: nowrap;
    translate: -50%;
    pointer-events: none;
  }
  .shown,
  button:is(:hover, :focus-visible) .photos {
    display: block;
  }
</style>
