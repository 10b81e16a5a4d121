<!-- Steering on the map: the handle, the starting corners, and the menu of a right-click. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { flightPinned } from '../../shared/pins.ts';
  import { active } from '../../shared/site.ts';
  import { useCommands } from '../commands/commands.svelte.ts';
  import { editor } from '../editing/editor.svelte.ts';
  import { featureAt, handleAt } from '../editing/picking.ts';
  import { dot, geoJson } from '../editing/site-data.ts';
  import { toLonLat, toWorld, type World } from '../editing/world.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { planner } from '../planning/planner.svelte.ts';
  import { layout } from '../shell/layout.svelte.ts';
  import ContextMenu from '../ui/ContextMenu.svelte';
  import type { MenuItem } from '../ui/menu-item.ts';
  import { mapColors, mapFont } from '../ui/palette.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { cornerOf, middleOf, type Field } from './field-shape.ts';
  import LineHandle from './LineHandle.svelte';
  import { fieldItems, notReversible, notSteerable, reverse } from './steer.ts';

  let menu = $state.raw<{ x: number; y: number; items: MenuItem[] } | null>(null);

  const fields = $derived(active(workspace.document.site, 'region', 'corridor'));
  const selected = $derived(fields.find((field) => field === editor.single));
  const starts = $derived(
    fields.flatMap((field) =>
      field.startCorner ? dot(toLonLat(cornerOf(field, field.startCorner)), {}) : [],
    ),
  );

  function open(field: Field | undefined, at: World, where: { x: number; y: number }) {
    const [{ plan }, spot] = [planner, toLonLat(at)];
    const flight = plan && flightPinned(plan.flights, { first: spot, later: spot }, plan.captures)?.flight;
    const items = field ? fieldItems(field, at) : [];
    if (flight) {
      const label = `Reverse flight ${flight.number}`;
      items.push({ label, separatorBefore: true, unavailable: notReversible(), run: () => reverse(flight) });
    }
    if (field && field !== selected) editor.select([field.id]);
    if (field) layout.tab = 'site';
    const { left, top } = mapView.map.getCanvas().getBoundingClientRect();
    menu = items.length > 0 ? { x: left + where.x, y: top + where.y, items } : null;
  }

  onMount(() => {
    const { map } = mapView;
    const listening = new AbortController();
    // Ahead of the editor, which takes a right-click on a corner, or while drawing, and so changes what is there.
    map.getCanvasContainer().addEventListener(
      'contextmenu',
      ({ offsetX: x, offsetY: y, target }) => {
        if (target !== map.getCanvas()) return;
        const pointer = { at: toWorld(map.unproject([x, y]).toArray()), pixel: editor.scale.pixel };
        if (editor.sketch || handleAt(editor.handles, pointer)?.adds === false) return;
        const under = featureAt(fields, pointer);
        open(
          fields.find((field) => field === under),
          pointer.at,
          { x, y },
        );
      },
      { capture: true, signal: listening.signal },
    );
    return () => listening.abort();
  });

  useCommands([
    {
      id: 'plan.steer',
      menu: 'Plan',
      group: 1,
      label: 'Steer this field…',
      shortcut: 'R',
      unavailable: () => (selected ? null : 'Select one region or corridor first.'),
      run() {
        if (!selected) return;
        const { corner } = editor;
        const path = corner && ('rings' in selected ? selected.rings[corner.path] : selected.line);
        const at = path ? toWorld(path[corner.index]) : middleOf(selected);
        open(selected, at, mapView.map.project(toLonLat(at)));
      },
    },
  ]);
</script>

{#if selected?.role === 'region' && !notSteerable() && !editor.dragged}<LineHandle field={selected} />{/if}
{#if starts.length > 0}
  {@const { ink, halo } = mapColors()}
  <MapLayers
    id="start-corners"
    band="editing"
    source={geoJson(starts)}
    layers={[
      {
        id: 'start-corners',
        type: 'symbol',
        layout: {
          'text-font': mapFont,
          'text-field': 'Start',
          'text-size': 12,
          'text-offset': [0, -1.1],
          'text-allow-overlap': true,
        },
        paint: { 'text-color': ink, 'text-halo-color': halo, 'text-halo-width': 2.5 },
      },
    ]}
  />
{/if}
{#if menu}
  {#key menu}<ContextMenu label="Steer" {...menu} onclose={() => (menu = null)} />{/key}
{/if}
