import atlasUrl from 'world-atlas/countries-50m.json?url';
import type { MapLayer } from '../../shared/contract/maps.ts';
import { boundsOverlap } from '../../shared/geo/tile-grid.ts';
import type { LonLat } from '../../shared/site.ts';
import { countryFinder } from './countries.ts';
import { mapLayers } from './map-layers.svelte.ts';

let countriesAt = $state.raw<ReturnType<typeof countryFinder>>();
let loading: Promise<unknown> | undefined;

/** Reads the bundled atlas, once. If the host has gone, that is said elsewhere. */
export function loadCountries(): Promise<unknown> {
  return (loading ??= fetch(atlasUrl)
    .then((response) => response.json())
    .then((atlas) => (countriesAt = countryFinder(atlas)))
    .catch(() => (loading = undefined)));
}

/** The national aerial photos of a place, likeliest first. Reactive: there are none until the atlas is read. */
export function nationalLayersAt([lon, lat]: LonLat): MapLayer[] {
  const near = mapLayers.all.filter(
    ({ countries, tileSet }) =>
      countries.length > 0 && tileSet?.bounds && boundsOverlap(tileSet.bounds, [lon, lat, lon, lat]),
  );
  if (near.length === 0) return [];
  void loadCountries();
  return (countriesAt?.([lon, lat]) ?? []).flatMap((name) =>
    near.filter(({ countries }) => countries.includes(name)),
  );
}
