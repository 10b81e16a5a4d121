import { course } from '../../shared/geo/geodesy.ts';
import type { LonLat } from '../../shared/site.ts';
import { townSearch, type TownSearch } from './gazetteer.ts';

export interface Place {
  name: string;
  /** Empty for typed coordinates. */
  region: string;
  position: LonLat;
}

/** The place last gone to, which stays marked until it is dismissed. */
export const found = new (class {
  place = $state.raw<Place | null>(null);
})();

/** Ground farther from a town than this is not known by its name. */
const townReachM = 20_000;

/** The name of the marked town, if the position lies by it. */
export function foundTownAt(position: LonLat): string | undefined {
  const { place } = found;
  return place?.region && course(place.position, position).distanceM < townReachM ? place.name : undefined;
}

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
