<script lang="ts">
  import { isSuggested } from '../../shared/crew.ts';
  import { active, type Feature } from '../../shared/site.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { editor } from './editor.svelte.ts';
  import { titleOf } from './features.ts';
  import { geoJson, labelOf, shapeOf } from './site-data.ts';
  import { labelLayers, siteLayers } from './site-style.ts';

  const marginM = $derived(workspace.document.settings.noFlyMarginM);
  const hasControlPoints = $derived(!!workspace.document.controlPoints);
  const shapes = $derived(geoJson(editor.features.filter(({ role }) => role !== 'home').map(shapeOf)));
  const asShown = (feature: Feature) =>
    isSuggested(feature) ? { ...feature, name: `${titleOf(feature)} (suggested)`, enabled: false } : feature;
  const placed = $derived(
    editor.placedHome ? [{ ...editor.placedHome, name: 'Suggested home', enabled: false }] : [],
  );
  const zones = $derived(active(workspace.document.site, 'no-fly'));
  const labels = $derived(
    geoJson([...editor.features.map(asShown), ...placed].map((feature) => labelOf(feature, zones))),
  );
</script>

<MapLayers id="site" band="site" source={shapes} layers={siteLayers(mapView.map, marginM)} />
<MapLayers id="site-labels" band="editing" order={1} source={labels} layers={labelLayers(hasControlPoints)} />
