<!-- The project's zones and, around them, what the layers have in view. -->
<script lang="ts">
  import type { ExpressionSpecification as Expression } from 'maplibre-gl';
  import { isZone, type ZoneFeature } from '../../shared/site.ts';
  import { limitsText, standingOf } from '../../shared/zone.ts';
  import { viewBounds } from '../basemap/view-bounds.ts';
  import { editor } from '../editing/editor.svelte.ts';
  import { dot, geoJson, shape } from '../editing/site-data.ts';
  import { hatch } from '../editing/site-style.ts';
  import { toLonLat } from '../editing/world.ts';
  import { host } from '../host/host.ts';
  import { polygonOf } from '../map/antimeridian.ts';
  import type { LayerSpec } from '../map/layer-group.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { mapColors, mapFont } from '../ui/palette.ts';
  import { airspace } from './airspace.svelte.ts';
  import { namePlace } from './name-place.ts';
  import { asJudged, wholeId } from './project-zones.ts';

  /** From farther out, a country's zones would be a blur. */
  const leastZoom = 9;
  let inView = $state.raw<ZoneFeature[]>([]);

  $effect(() => {
    const { map } = mapView;
    if (!airspace.layers?.length) return void (inView = []);
    let latest = 0;
    async function look() {
      const turn = ++latest;
      const [west, south, east, north] = viewBounds();
      // Wider than the view, so that the edges where zones are cut off stay out of sight.
      const [across, up] = [east - west, north - south];
      const near = () =>
        host.call('airspace.near', {
          bounds: [west - across, Math.max(-90, south - up), east + across, Math.min(90, north + up)],
        });
      // A fault is reported where the project takes its zones.
      const found =
        map.getZoom() < leastZoom
          ? []
          : await near().then(
              (answer) => answer.zones,
              () => [],
            );
      if (turn === latest) inView = found.filter(isZone);
    }
    void look();
    map.on('moveend', look);
    return () => {
      latest++;
      map.off('moveend', look);
    };
  });

  const zones = $derived.by(() => {
    const own = new Map(airspace.zones.map((feature) => [wholeId(feature.id), feature]));
    const seen = new Set(inView.map(({ id }) => wholeId(id)));
    return [
      ...asJudged(inView, []).map((feature) => ({
        ...(own.get(wholeId(feature.id)) ?? feature),
        rings: feature.rings,
      })),
      ...airspace.zones.filter(({ id }) => !seen.has(wholeId(id))),
    ];
  });
  const source = $derived(
    geoJson(
      zones.map((feature) =>
        shape(polygonOf(feature.rings), { id: wholeId(feature.id), standing: standingOf(feature) }),
      ),
    ),
  );
  /** The 3D view names its own volumes. */
  const names = $derived(
    geoJson(
      (mapView.tilted ? [] : zones).flatMap((feature) => {
        const standing = standingOf(feature);
        const at = standing !== 'listed' && editor.view && namePlace(feature, editor.view);
        return at
          ? [dot(toLonLat(at), { standing, label: `${feature.name}\n${limitsText(feature.zone)}` })]
          : [];
      }),
    ),
  );

  const colors = $derived(mapColors());
  const is = (...standings: string[]): Expression => ['in', ['get', 'standing'], ['literal', standings]];
  const color: Expression = $derived([
    'case',
    is('no-fly'),
    colors.noFly,
    is('warns'),
    colors.warning,
    colors.muted,
  ]);

  const layers = $derived.by((): LayerSpec[] => {
    const drawn = is('no-fly', 'warns', 'cleared');
    return [
      {
        id: 'airspace-no-fly',
        type: 'fill',
        filter: is('no-fly'),
        paint: { 'fill-pattern': hatch(mapView.map, colors.noFly) },
      },
      {
        id: 'airspace-tint',
        type: 'fill',
        filter: is('warns'),
        paint: { 'fill-color': colors.warning, 'fill-opacity': 0.07 },
      },
      {
        id: 'airspace-casing',
        type: 'line',
        filter: drawn,
        paint: { 'line-color': colors.halo, 'line-width': 4, 'line-opacity': 0.6 },
      },
      {
        id: 'airspace-edge',
        type: 'line',
        filter: is('no-fly'),
        paint: { 'line-color': color, 'line-width': 2 },
      },
      {
        id: 'airspace-dashes',
        type: 'line',
        filter: is('warns', 'cleared'),
        paint: { 'line-color': color, 'line-width': 2, 'line-dasharray': [3, 2] },
      },
      {
        id: 'airspace-pointed',
        type: 'line',
        filter: ['in', ['get', 'id'], ['literal', airspace.pointed.map(wholeId)]],
        paint: { 'line-color': color, 'line-width': 5 },
      },
    ];
  });
</script>

<MapLayers id="airspace" band="site" order={-1} {source} {layers} />
<!-- Over the flights, like the site's own names. -->
<MapLayers
  id="airspace-names"
  band="editing"
  order={0.5}
  source={names}
  layers={[
    {
      id: 'airspace-names',
      type: 'symbol',
      layout: {
        'text-font': mapFont,
        'text-field': ['get', 'label'],
        'text-size': 11,
        'text-max-width': 16,
        'text-variable-anchor': ['center', 'bottom', 'top', 'left', 'right'],
        'text-radial-offset': 1.5,
      },
      paint: { 'text-color': color, 'text-halo-color': colors.halo, 'text-halo-width': 2 },
    },
  ]}
/>
