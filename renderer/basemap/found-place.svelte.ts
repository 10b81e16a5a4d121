import type { LonLat } from '../../shared/site.ts';
import { townSearch, type TownSearch } from './gazetteer.ts';

export interface Place {
  name: string;
  position: LonLat;
}

/** The place last gone to, which stays marked until it is dismissed. */
export const found = new (class {
  place = $state.raw<Place | null>(null);
})();

let towns: Promise<TownSearch> | undefined;

/** Reads the gazetteer that the build puts beside the page, once. */
export function loadTowns(): Promise<TownSearch> {
  return (towns ??= fetch('towns.json.gz')
    .then(({ body }) => new Response(body?.pipeThrough(new DecompressionStream('gzip'))).json())
    .then(townSearch, (error: unknown) => {
      towns = undefined;
      throw error;
    }));
}
