import { randomUUID } from 'node:crypto';
import type { Handlers } from '../../shared/contract/define.ts';
import type { reliefCalls } from '../../shared/contract/relief.ts';
import { boundsOf, parseTilePath, tileSizePx } from '../../shared/geo/tile-grid.ts';
import { encodePng } from '../formats/raster/png.ts';
import { groundWithin, lowestWithin } from '../formats/relief/ground-within.ts';
import { heightTile, unknownTile } from '../formats/relief/relief-tiles.ts';
import { shadedZooms } from '../formats/terrain/hill-shade.ts';
import { openTerrain } from '../formats/terrain/open-terrain.ts';
import type { TerrainFile } from '../formats/terrain/raster.ts';
import type { ServiceContext } from './context.ts';

/** A window that is closed in 3D never says so, and its files may be large. */
const mostOpen = 3;
/** About 10 m, which gives a single place a box to read. */
const roomDeg = 0.0001;
/** The base is this far under the lowest ground, so that the edge of what is known stands out as a step. */
const plinthM = 10;

/** The ground of the 3D view. */
export function reliefHandlers({ files, offer, onClose }: ServiceContext): Handlers<typeof reliefCalls> {
  const opened = new Map<string, { sources: TerrainFile[]; baseM: number }>();
  const rastersOf = (id: string) => opened.get(id)?.sources.flatMap(({ rasters }) => rasters) ?? [];
  // A file must not close under a read.
  let queue: Promise<unknown> = Promise.resolve();
  function inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = queue.then(work);
    queue = result.catch(() => {});
    return result;
  }

  async function close(id: string) {
    await Promise.all(opened.get(id)?.sources.map((source) => source.close()) ?? []);
    opened.delete(id);
    return null;
  }
  onClose(() => inTurn(async () => void (await Promise.all([...opened.keys()].map(close)))));

  offer('relief', async (path) => {
    const [id, kind, ...rest] = path.split('/');
    const tile = parseTilePath(rest.join('/'));
    if (!tile || (kind !== 'heights' && kind !== 'unknown')) return null;
    const rgba = await inTurn(() =>
      kind === 'heights'
        ? heightTile(rastersOf(id), tile, opened.get(id)?.baseM ?? 0)
        : unknownTile(rastersOf(id), tile),
    );
    return { bytes: await encodePng(rgba, tileSizePx, tileSizePx), contentType: 'image/png' };
  });

  return {
    'relief.open': ({ files: handles, near, ...stated }) =>
      inTurn(async () => {
        if (opened.size >= mostOpen) await close([...opened.keys()][0]);
        // A file that cannot be read leaves its ground unknown. The terrain settings say what is wrong with it.
        const tried = await Promise.allSettled(
          handles.map(async (file) => openTerrain(files.path(file), stated)),
        );
        const sources = tried.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : []));
        const rasters = sources.flatMap((source) => source.rasters);
        const [id, baseM] = [randomUUID(), Math.floor(await lowestWithin(rasters, near)) - plinthM];
        opened.set(id, { sources, baseM });
        if (baseM === Infinity) return close(id);
        return { id, baseM, maxZoom: Math.max(...rasters.map((raster) => shadedZooms(raster).maxZoom)) };
      }),

    'relief.elevations': ({ id, groups }) =>
      inTurn(async () => {
        const found: (number | null)[][] = [];
        for (const places of groups) {
          const [west, south, east, north] = boundsOf(places);
          const elevationM = await groundWithin(rastersOf(id), [
            west - roomDeg,
            south - roomDeg,
            east + roomDeg,
            north + roomDeg,
          ]);
          found.push(places.map(elevationM).map((metres) => (Number.isNaN(metres) ? null : metres)));
        }
        return found;
      }),

    'relief.close': ({ id }) => inTurn(() => close(id)),
  };
}
