import { z } from 'zod';
import { fileHandleSchema } from '../project.ts';
import { deepestZoom } from '../geo/tile-grid.ts';
import { call } from './define.ts';

const id = z.string();
const name = z.string().trim().min(1).max(200);
const zoom = z.int().min(0).max(deepestZoom);
const latitude = z.number().min(-90).max(90);
/** See `Bounds`: a longitude may be up to a turn past the antimeridian. */
const longitude = z.number().min(-540).max(540);
const bounds = z
  .tuple([longitude, latitude, longitude, latitude])
  .refine(([west, south, east, north]) => west < east && south < north, 'The area is empty.');

/** What the map must know of a set of tiles to draw it. */
const tileSetSchema = z.object({
  kind: z.enum(['raster', 'vector']),
  minZoom: zoom,
  maxZoom: zoom,
  tileSizePx: z.int(),
  /** Null for the whole world. */
  bounds: bounds.nullable(),
  /** Plain text. */
  attribution: z.string(),
  /** The names of the layers inside vector tiles. */
  vectorLayers: z.array(z.string()),
});
export type TileSet = z.infer<typeof tileSetSchema>;

/** The user's own tile server. */
export const tileAddressSchema = z.strictObject({
  name,
  url: z.string().trim().max(2000),
  attribution: z.string().trim().max(300),
  maxZoom: zoom,
  /** The user's word that the provider allows downloading areas. */
  maySave: z.boolean(),
});
export type TileAddress = z.infer<typeof tileAddressSchema>;

/** Its tiles are at `tiles/<id>/<z>/<x>/<y>`. */
const mapLayerSchema = z.object({
  id,
  name: z.string(),
  /** A `provider` is built in; an `address` is the user's own. Both are online. */
  origin: z.enum(['file', 'provider', 'address']),
  visible: z.boolean(),
  opacity: z.number(),
  /** One line on what it is and where it comes from. */
  summary: z.string(),
  /** Null when the file cannot be read, and then `problem` says why. */
  tileSet: tileSetSchema.nullable(),
  problem: z.string().nullable(),
  warning: z.string().nullable(),
  /** Null when an area of it may be saved. */
  whyNotSave: z.string().nullable(),
  /** Those that a national source covers, as the world outline names them. Otherwise empty. */
  countries: z.array(z.string()),
  address: tileAddressSchema.nullable(),
  /** Changes when the same id comes to mean other tiles. */
  revision: z.string(),
});
export type MapLayer = z.infer<typeof mapLayerSchema>;

const savedAreaSchema = z.object({
  id: z.int(),
  layerId: id,
  name: z.string(),
  bounds,
  maxZoom: zoom,
  /** Equal to `tiles` once the area is whole. */
  savedTiles: z.int(),
  /** Those of `savedTiles` for which the server had no picture. */
  emptyTiles: z.int(),
  tiles: z.int(),
  sizeBytes: z.number(),
});
export type SavedArea = z.infer<typeof savedAreaSchema>;

const mapStorageSchema = z.object({
  /** Tiles that were only viewed. Saved areas do not count against the cap. */
  viewedBytes: z.number(),
  capBytes: z.number(),
  areas: z.array(savedAreaSchema),
});
export type MapStorage = z.infer<typeof mapStorageSchema>;

/** A gigabyte or so: a district at full detail, and no burden on a public server. */
export const maxTilesInArea = 50_000;

const area = { layerId: id, bounds, maxZoom: zoom };
/** Topmost first. */
const layers = z.array(mapLayerSchema);

export const mapCalls = {
  /** Looks again at every file. */
  'maps.layers': call(z.null(), layers),
  /** With `id`, the file takes the place of that layer's own, which has moved. */
  'maps.addFile': call(z.strictObject({ file: fileHandleSchema, id: id.optional() }), layers),
  /** With `id`, changes that layer. */
  'maps.addAddress': call(z.strictObject({ address: tileAddressSchema, id: id.optional() }), layers),
  'maps.changeLayer': call(
    z.strictObject({
      id,
      visible: z.boolean().optional(),
      opacity: z.number().min(0).max(1).optional(),
      /** Its new place in the list. */
      index: z.int().min(0).optional(),
    }),
    layers,
  ),
  /** Also drops its stored tiles. The user's file is left alone. */
  'maps.removeLayer': call(z.strictObject({ id }), layers),

  'maps.storage': call(z.null(), mapStorageSchema),
  'maps.setCap': call(z.strictObject({ capBytes: z.int().min(0) }), mapStorageSchema),
  'maps.clearViewed': call(z.null(), mapStorageSchema),
  /** Makes no network request. */
  'maps.estimateArea': call(z.strictObject(area), z.object({ tiles: z.number(), sizeBytes: z.number() })),
  /** Lists the area, with nothing in it yet. */
  'maps.addArea': call(z.strictObject({ ...area, name }), savedAreaSchema),
  /** Fetches what the area still lacks. What arrived is kept when it fails or is cancelled. */
  'maps.downloadArea': call(z.strictObject({ id: z.int() }), savedAreaSchema),
  /** The download's own call then fails with a `cancelled` refusal. */
  'maps.cancelDownload': call(z.strictObject({ id: z.int() }), z.null()),
  'maps.removeArea': call(z.strictObject({ id: z.int() }), mapStorageSchema),
};

export const mapEvents = {
  'maps.progress': savedAreaSchema,
  /** A layer's tiles began to fail, or (null) came back. */
  'maps.trouble': z.object({ id, problem: z.string().nullable() }),
};
