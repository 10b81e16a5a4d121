// What a site has for a day with no network, and what can still be fetched. Nothing unchecked counts as ready.
import type { MapLayer, SavedArea } from '../../shared/contract/maps.ts';
import { countTiles, lonNear, type Bounds } from '../../shared/geo/tile-grid.ts';
import type { Site } from '../../shared/site.ts';
import { formatCount } from '../../shared/units.ts';
import { siteBounds } from '../basemap/site-bounds.ts';

export interface Readiness {
  isReady: boolean;
  text: string;
}

export interface TerrainFacts {
  names: string[];
  /** Why a file cannot be used. */
  fault: string | null;
  /** Whether planning has found a flight over ground with no elevation. */
  hasGap: boolean;
  /** Whether the plan in force was made on this site and this terrain. */
  isPlanned: boolean;
}

export type Imagery = Readiness & {
  /** What to download. With `begun`, that area is to be finished. */
  order?: { layer: MapLayer; bounds: Bounds; maxZoom: number; begun?: SavedArea };
};

/** Some 50 MB and a few minutes, which is fair to ask of a public server in one click. */
const mostTiles = 2000;
/** About 2 m a pixel. On anything coarser a pilot cannot find the gate. */
const leastUsefulZoom = 16;

export function terrainReadiness({
  names,
  fault,
  hasGap,
  isPlanned,
}: TerrainFacts): Readiness & { wanted: boolean } {
  const lacking = (text: string, wanted: boolean) => ({ isReady: false, text, wanted });
  if (names.length === 0)
    return lacking(
      'The plan takes the ground to be level. With terrain, the flights will change to follow it.',
      true,
    );
  if (fault) return lacking(fault, false);
  if (hasGap) return lacking('Part of a flight is over ground with no elevation.', true);
  if (!isPlanned)
    return lacking('It is stored, but not checked until there is a plan of the site as it is now.', false);
  return { isReady: true, text: `Under every flight: ${names.join(', ')}.`, wanted: false };
}

/** `national` holds the national layers of the site's country. */
export function imageryReadiness(
  site: Site,
  layers: MapLayer[],
  national: MapLayer[],
  areas: SavedArea[],
): Imagery {
  const [ground, bounds] = [siteBounds(site, 0), siteBounds(site)];
  if (!ground || !bounds) return { isReady: false, text: 'There is no site yet.' };
  const holdsSite = ({ tileSet }: MapLayer) => tileSet && (!tileSet.bounds || holds(tileSet.bounds, ground));
  const file = layers.find(
    (layer) =>
      layer.origin === 'file' && layer.visible && !layer.problem && holdsSite(layer) && isDetailed(layer),
  );
  if (file) return { isReady: true, text: `The file ${file.name} reaches over the site.` };

  const own = layers.filter((layer) => layer.origin === 'address');
  const candidates = [
    ...own.filter(({ visible }) => visible),
    ...national,
    ...own.filter(({ visible }) => !visible),
  ];
  const allowed = candidates.filter(({ whyNotSave }) => !whyNotSave);
  if (allowed.length === 0) {
    const rule = [...national, ...layers].find(
      (layer) => layer.origin !== 'file' && (layer.visible || national.includes(layer)),
    )?.whyNotSave;
    const remedy = 'Under Layers, add a map file or the address of a provider that allows downloads.';
    return { isReady: false, text: `${rule ?? 'No built-in map of this place may be saved.'} ${remedy}` };
  }

  const zoomFor = ({ tileSet }: MapLayer) => {
    let zoom = tileSet?.maxZoom ?? 0;
    while (countTiles(bounds, 0, zoom) > mostTiles) zoom--;
    return zoom;
  };
  const kept = allowed.flatMap((layer) =>
    areas
      .filter((area) => area.layerId === layer.id && holds(area.bounds, ground))
      .filter((area) => area.maxZoom >= Math.min(leastUsefulZoom, zoomFor(layer)))
      .map((area) => ({ layer, area })),
  );
  const whole = kept.find(({ area }) => area.savedTiles === area.tiles && area.emptyTiles === 0);
  if (whole)
    return {
      isReady: true,
      text: `Saved: ${whole.layer.name}.${whole.layer.visible ? '' : ' Switch it on under Layers.'}`,
    };
  // At a border the pilot chooses the side by switching its photos on.
  const layer = allowed.find(({ visible }) => visible) ?? allowed[0];
  const begun = kept.find((each) => each.layer === layer)?.area;
  const order = { layer, bounds, maxZoom: zoomFor(layer), begun };
  if (!begun?.savedTiles) return { isReady: false, text: `${layer.name}: not saved for this site.`, order };
  const lacking = formatCount(begun.tiles - begun.savedTiles + begun.emptyTiles, 'tile');
  const why = begun.savedTiles === begun.tiles ? ', which the server does not have' : '';
  return { isReady: false, text: `${layer.name}: saved but for ${lacking}${why}.`, order };
}

/** Vector tiles stay sharp when enlarged, and commonly end two levels sooner. */
function isDetailed({ tileSet }: MapLayer): boolean {
  return !!tileSet && tileSet.maxZoom >= leastUsefulZoom - (tileSet.kind === 'vector' ? 2 : 0);
}

function holds(outer: Bounds, inner: Bounds): boolean {
  const shift = lonNear(inner[0], (outer[0] + outer[2]) / 2) - inner[0];
  return (
    outer[0] <= inner[0] + shift &&
    inner[2] + shift <= outer[2] &&
    outer[1] <= inner[1] &&
    inner[3] <= outer[3]
  );
}
