<!-- The selection, its handles and the gesture under way. Each has a source, so that a move redraws little. -->
<script lang="ts">
  import type { ExpressionSpecification as Expression } from 'maplibre-gl';
  import { untrack } from 'svelte';
  import type { LayerSpec } from '../map/layer-group.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { mapColors, mapFont } from '../ui/palette.ts';
  import { pathsOf } from './corners.ts';
  import { isDense, sideLabels } from './draft.ts';
  import { editor } from './editor.svelte.ts';
  import { connectEditor } from './map-input.ts';
  import { dot, geoJson, shapeOf } from './site-data.ts';
  import { corridorBand } from './site-style.ts';

  // In 3D the pointer is over a line in the air as much as over the ground behind it, so it edits nothing.
  $effect(() => {
    if (!mapView.tilted) return untrack(() => connectEditor(mapView.map));
    editor.pointer = null;
  });

  const cursor = $derived.by(() => {
    if (editor.sketch) return editor.aim?.closes ? 'pointer' : 'crosshair';
    if (editor.dragged) return 'grabbing';
    if (editor.hoveredHandle) return editor.hoveredHandle.adds ? 'copy' : 'move';
    if (editor.hovered) return editor.hovered.role === 'home' ? 'move' : 'pointer';
    return '';
  });
  $effect(() => {
    mapView.map.getCanvas().style.cursor = cursor;
  });

  /** More would bury the shape in figures. */
  const mostSidesToLabel = 24;

  // Redrawing a dense outline each time the pointer crosses it would lag; the cursor says enough.
  const hovered = $derived(editor.hovered && !isDense(editor.hovered) ? editor.hovered : undefined);
  const dragging = $derived(!!editor.dragged);
  const handles = $derived.by(() => {
    const { single, corner, scale } = editor;
    if (!single || dragging || mapView.tilted) return [];
    const [outline] = pathsOf(single);
    const sides =
      outline.length > mostSidesToLabel ? [] : 'rings' in single ? [...outline, outline[0]] : outline;
    return [
      ...editor.handles.map(({ position, adds }) => dot(position, { adds })),
      ...(corner ? [dot(pathsOf(single)[corner.path][corner.index], { active: true, ringed: true })] : []),
      ...sideLabels(sides, scale),
    ];
  });
  const none: never[] = [];
  const pointed = $derived(
    editor.draft?.shapes ??
      (editor.hoveredHandle ? [dot(editor.hoveredHandle.position, { active: true })] : none),
  );

  const colors = $derived(mapColors());
  const draftColor = $derived(editor.draft?.fault ? colors.danger : colors.ink);
  const has = (name: string): Expression => ['to-boolean', ['get', name]];
  const isDot: Expression = ['all', ['==', ['geometry-type'], 'Point'], ['!', has('label')]];

  function outlineLayers(id: string, color: string, width: number): LayerSpec[] {
    const layout = { 'line-join': 'round', 'line-cap': 'round' } as const;
    return [
      {
        id: `${id}-casing`,
        type: 'line',
        layout,
        paint: { 'line-color': colors.halo, 'line-width': width + 2.5 },
      },
      { id: `${id}-line`, type: 'line', layout, paint: { 'line-color': color, 'line-width': width } },
    ];
  }

  function ringLayer(id: string, filter: Expression, radius: number): LayerSpec {
    return {
      id: `${id}-ring`,
      type: 'circle',
      filter,
      paint: {
        'circle-radius': radius,
        'circle-opacity': 0,
        'circle-stroke-color': colors.ink,
        'circle-stroke-width': 2,
      },
    };
  }

  function dotLayers(id: string, color: string): LayerSpec[] {
    const solid: Expression = ['any', has('active'), has('adds')];
    return [
      ringLayer(id, has('ringed'), 10),
      {
        id: `${id}-dots`,
        type: 'circle',
        filter: isDot,
        paint: {
          'circle-radius': ['case', has('adds'), 3, has('active'), 5.5, 4],
          'circle-color': ['case', solid, color, colors.halo],
          'circle-stroke-color': ['case', solid, colors.halo, color],
          'circle-stroke-width': ['case', solid, 1.5, 2],
        },
      },
      {
        id: `${id}-lengths`,
        type: 'symbol',
        filter: has('label'),
        layout: {
          'text-font': mapFont,
          'text-field': ['get', 'label'],
          'text-size': 12,
          'text-anchor': ['get', 'anchor'],
          'text-radial-offset': 0.7,
          'text-allow-overlap': true,
        },
        paint: { 'text-color': colors.text, 'text-halo-color': colors.halo, 'text-halo-width': 2.5 },
      },
    ];
  }
</script>

<MapLayers
  id="hovered"
  band="editing"
  order={-2}
  source={geoJson(hovered ? [shapeOf(hovered)] : [])}
  layers={[
    {
      id: 'hovered-line',
      type: 'line',
      paint: { 'line-color': colors.ink, 'line-width': 4, 'line-opacity': 0.3 },
    },
  ]}
/>
<MapLayers
  id="selected"
  band="editing"
  order={-1}
  source={geoJson(editor.selected.map(shapeOf))}
  layers={[
    ...outlineLayers('selected', dragging ? colors.muted : colors.ink, 2.5),
    ringLayer('selected', isDot, 15),
  ]}
/>
<MapLayers
  id="handles"
  band="editing"
  order={2}
  source={geoJson(handles)}
  layers={dotLayers('handles', colors.ink)}
/>
<MapLayers
  id="draft"
  band="editing"
  order={3}
  source={geoJson(pointed)}
  layers={[
    {
      id: 'draft-fill',
      type: 'fill',
      filter: ['==', ['geometry-type'], 'Polygon'],
      paint: { 'fill-color': draftColor, 'fill-opacity': 0.08 },
    },
    corridorBand('draft-band', has('widthM'), draftColor, 0.16),
    ...outlineLayers('draft', draftColor, 2),
    ...dotLayers('draft', draftColor),
  ]}
/>
