<!-- Gives the map the shape of the ground, and hatches what the terrain does not know. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Relief } from '../../shared/contract/relief.ts';
  import { tileSizePx } from '../../shared/geo/tile-grid.ts';
  import { host } from '../host/host.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import MapLayers from '../map/MapLayers.svelte';

  let { relief }: { relief: Relief } = $props();
  const { map } = mapView;
  const id = 'relief';
  const tilesOf = (kind: string) => [`${host.resourceUrl(`relief/${relief.id}/${kind}`)}/{z}/{x}/{y}`];
  const unknown = $derived({ type: 'raster' as const, tiles: tilesOf('unknown'), tileSize: 2 * tileSizePx });

  onMount(() => {
    map.addSource(id, {
      type: 'raster-dem',
      encoding: 'terrarium',
      tiles: tilesOf('heights'),
      tileSize: tileSizePx,
      maxzoom: relief.maxZoom,
    });
    map.setTerrain({ source: id, exaggeration: 1 });
    return () => {
      map.setTerrain(null);
      map.removeSource(id);
    };
  });
</script>

<MapLayers
  id="unknown-ground"
  band="hillshade"
  order={2}
  source={unknown}
  layers={[{ id: 'unknown-ground', type: 'raster', paint: { 'raster-fade-duration': 0 } }]}
/>
