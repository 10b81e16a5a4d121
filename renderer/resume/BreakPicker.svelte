<!-- While mounted, a click on the map says where a flight broke off. Panning and zooming go on working. -->
<script lang="ts">
  import { course } from '../../shared/geo/geodesy.ts';
  import type { Flight } from '../../shared/plan.ts';
  import { passNear } from '../../shared/progress.ts';
  import { lonNear } from '../../shared/geo/tile-grid.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import { preview } from '../preview/preview.svelte.ts';
  import { progress } from './progress.svelte.ts';

  let { flight }: { flight: Flight } = $props();

  /** A click may miss the line by this much. */
  const reachPx = 24;
  /** A pointer that moved farther while down was panning. */
  const dragPx = 4;
  let missed = $state(false);
  let down = { x: 0, y: 0 };

  $effect(() => {
    preview.picked = flight.number;
    const container = mapView.map.getCanvasContainer();
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    container.addEventListener('pointerdown', press, options);
    container.addEventListener('click', pick, options);
    container.classList.add('picking-break');
    return () => {
      listening.abort();
      container.classList.remove('picking-break');
      preview.picked = null;
    };
  });

  /** The editor would take the press for a selection. The map pans on mouse and touch events, which still reach it. */
  function press(event: PointerEvent) {
    event.stopPropagation();
    down = { x: event.x, y: event.y };
  }

  function pick(event: MouseEvent) {
    if (Math.hypot(event.x - down.x, event.y - down.y) > dragPx) return;
    const [position, edge] = [0, reachPx].map((asidePx): [number, number] => {
      const { lng, lat } = mapView.map.unproject([event.offsetX + asidePx, event.offsetY]);
      return [lonNear(lng, 0), lat];
    });
    const { alongM, awayM } = passNear(flight, position);
    missed = awayM > course(position, edge).distanceM;
    if (missed) return;
    progress.mark(flight.number, alongM);
    progress.picking = null;
  }
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && (progress.picking = null)} />

<p class="hint floating" role="status">
  {missed ? `That is not on flight ${flight.number}. Click its line` : `Click flight ${flight.number}`}
  where it broke off <kbd>Esc</kbd>
</p>

<style>
  p {
    padding: var(--space-2) var(--space-3);
    font-weight: 500;
  }
  kbd {
    margin-left: var(--space-1);
  }
  :global(.picking-break canvas) {
    cursor: crosshair !important;
  }
</style>
