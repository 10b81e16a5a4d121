import type {
  CustomLayerInterface,
  GeoJSONSource,
  GeoJSONSourceSpecification,
  LayerSpecification,
  Map as MapLibreMap,
  SourceSpecification,
} from 'maplibre-gl';

/** From the bottom up. */
const bands = ['base', 'hillshade', 'site', 'plan', 'editing'] as const;
export type Band = (typeof bands)[number];

type WithoutSource<Layer> = Layer extends unknown ? Omit<Layer, 'source'> : never;
export type LayerSpec =
  WithoutSource<LayerSpecification> | (CustomLayerInterface & { paint?: never; layout?: never });

interface Group {
  band: Band;
  order: number;
  source?: SourceSpecification;
  layers: LayerSpec[];
}

const groupsOfMap = new WeakMap<MapLibreMap, Map<string, Group>>();
const drapedFirst = new WeakSet<MapLibreMap>();
/** The kinds of layer that MapLibre paints onto the ground. */
const draped = ['background', 'fill', 'line', 'raster'];

/** Brings one source and its layers to the state given, changing no more on the map than it must. */
export function syncGroup(map: MapLibreMap, id: string, next: Group) {
  const groups = groupsOfMap.get(map) ?? new Map<string, Group>();
  groupsOfMap.set(map, groups);
  let last = groups.get(id);
  if (last && !same(withoutData(last.source), withoutData(next.source))) {
    removeGroup(map, id);
    last = undefined;
  }
  groups.set(id, next);

  if (!last && next.source) map.addSource(id, next.source);
  if (last?.source?.type === 'geojson' && next.source?.type === 'geojson') {
    if (!sameData(last.source.data, next.source.data))
      map.getSource<GeoJSONSource>(id)?.setData(next.source.data);
  }

  if (last && same(structureOf(last), structureOf(next))) {
    next.layers.forEach((layer, at) => restyle(map, last.layers[at], layer));
    return;
  }
  removeLayers(map, last?.layers ?? []);
  const stack = stackOf(map);
  for (const layer of next.layers) {
    const beforeId = stack.slice(stack.indexOf(layer) + 1).find((above) => map.getLayer(above.id))?.id;
    const sourced = layer.type === 'background' || layer.type === 'custom' ? layer : { ...layer, source: id };
    map.addLayer(sourced as LayerSpecification, beforeId);
  }
}

/**
 * Puts all that lies on the ground under all that does not, until the function returned is called. Over terrain,
 * MapLibre draws the whole ground again for each run of such layers, and over whatever is in the air.
 */
export function drapeFirst(map: MapLibreMap): () => void {
  const restack = () => stackOf(map).forEach(({ id }) => map.getLayer(id) && map.moveLayer(id));
  drapedFirst.add(map);
  restack();
  return () => {
    drapedFirst.delete(map);
    restack();
  };
}

/** Every layer, from the bottom up. */
function stackOf(map: MapLibreMap): LayerSpec[] {
  const layers = [...(groupsOfMap.get(map)?.values() ?? [])]
    .sort((a, b) => bands.indexOf(a.band) - bands.indexOf(b.band) || a.order - b.order)
    .flatMap((group) => group.layers);
  const isAloft = ({ type }: LayerSpec) => Number(!draped.includes(type));
  return drapedFirst.has(map) ? layers.sort((a, b) => isAloft(a) - isAloft(b)) : layers;
}

/** What a band holds now, by group id, to show the same on another map. */
export function groupsInBand(map: MapLibreMap, band: Band): [string, Group][] {
  return [...(groupsOfMap.get(map) ?? [])].filter(([, group]) => group.band === band);
}

export function removeGroup(map: MapLibreMap, id: string) {
  const groups = groupsOfMap.get(map);
  removeLayers(map, groups?.get(id)?.layers ?? []);
  if (map.getSource(id)) map.removeSource(id);
  groups?.delete(id);
}

function removeLayers(map: MapLibreMap, layers: LayerSpec[]) {
  for (const { id } of layers) if (map.getLayer(id)) map.removeLayer(id);
}

function restyle(map: MapLibreMap, last: LayerSpec, next: LayerSpec) {
  for (const [name, value] of changes(last.paint, next.paint)) map.setPaintProperty(next.id, name, value);
  for (const [name, value] of changes(last.layout, next.layout)) map.setLayoutProperty(next.id, name, value);
  if (!same(filterOf(last), filterOf(next))) map.setFilter(next.id, filterOf(next));
}

/** Typed as `never`, since MapLibre ties each value's type to its name and these came from a typed layer. */
function changes(last: Record<string, unknown> = {}, next: Record<string, unknown> = {}) {
  return Object.keys({ ...last, ...next })
    .filter((name) => !same(last[name], next[name]))
    .map((name) => [name, next[name]] as [never, never]);
}

function filterOf(layer: LayerSpec) {
  return 'filter' in layer ? layer.filter : undefined;
}

/** All that cannot be changed on a layer once it is added. */
function structureOf({ band, order, layers }: Group) {
  return [band, order, layers.map((layer) => ({ ...layer, paint: null, layout: null, filter: null }))];
}

function withoutData(source?: SourceSpecification) {
  return source?.type === 'geojson' ? { ...source, data: null } : source;
}

/** Most edits rebuild data that has not changed, and setting it would tile and draw it all again. */
function sameData(a: GeoJSONSourceSpecification['data'], b: typeof a): boolean {
  if (a === b) return true;
  const [last, next] = [a, b].map((data) => typeof data === 'object' && 'features' in data && data.features);
  return (
    !!last && !!next && last.length === next.length && last.every((feature, i) => same(feature, next[i]))
  );
}

function same(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}
