import { randomUUID } from 'node:crypto';
import { copyFile } from 'node:fs/promises';
import { resolve, sep } from 'node:path';
import type { Handlers } from '../../shared/contract/define.ts';
import type { terrainCalls, TerrainSheet } from '../../shared/contract/terrain.ts';
import { lonNear, parseTilePath, tileSizePx } from '../../shared/geo/tile-grid.ts';
import { encodePng } from '../formats/raster/png.ts';
import { stampOf } from '../formats/terrain/hash-terrain.ts';
import { hillShade, shadedZooms } from '../formats/terrain/hill-shade.ts';
import { openTerrain } from '../formats/terrain/open-terrain.ts';
import { isPrj, stemOf } from '../formats/terrain/prj.ts';
import type { Raster, TerrainFile } from '../formats/terrain/raster.ts';
import { terrainEndings } from '../formats/terrain/terrain-formats.ts';
import type { ServiceContext } from './context.ts';
import { terrainDownloadHandlers } from './terrain-download.ts';
import { replacedTerrain } from './terrain-hashes.ts';

/** A straight edge of a raster is curved on the map. */
const stepsPerEdge = 8;

export function terrainHandlers(context: ServiceContext): Handlers<typeof terrainCalls> {
  const { files, dataDir, offer, onClose } = context;
  /** By handle. `version` changes with the file, so that the map never keeps an old tile. */
  const opened = new Map<string, { stamp: string; version: string; file: TerrainFile }>();
  // One job at a time: shading shares its thread with saving, and a file must not close under a read.
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <T>(work: () => Promise<T>): Promise<T> => {
    const result = queue.then(work);
    queue = result.catch(() => {});
    return result;
  };

  offer('shade', (path) => {
    const [version, sheet, ...rest] = path.split('/');
    const tile = parseTilePath(rest.join('/'));
    return inTurn(async () => {
      const raster = [...opened.values()].find((each) => each.version === version)?.file.rasters[
        Number(sheet)
      ];
      // A damaged block leaves a hole in the shading; planning over it says why.
      const rgba = raster && tile && (await hillShade(raster, tile).catch(() => null));
      return rgba ? { bytes: await encodePng(rgba, tileSizePx, tileSizePx), contentType: 'image/png' } : null;
    });
  });
  onClose(() =>
    inTurn(async () => void (await Promise.all([...opened.values()].map(({ file }) => file.close())))),
  );

  return {
    ...terrainDownloadHandlers(context),

    'terrain.replaced': (input) => replacedTerrain(files, input.files, input),

    'terrain.endings': () => terrainEndings,

    async 'terrain.pair'({ files: chosen }) {
      const grids = chosen.filter(({ name }) => !isPrj(name));
      for (const grid of grids) {
        const prj = chosen.find(({ name }) => isPrj(name) && stemOf(name) === stemOf(grid.name));
        const isUpload = prj && files.path(grid).startsWith(resolve(dataDir, 'uploads') + sep);
        if (isUpload) await copyFile(files.path(prj), `${stemOf(files.path(grid))}.prj`);
      }
      return grids.length > 0 ? grids : chosen;
    },

    'terrain.describe': ({ file: handle, ...stated }) =>
      inTurn(async () => {
        const path = files.path(handle);
        const stamp = JSON.stringify([await stampOf(path), stated]);
        let entry = opened.get(handle.id);
        if (entry?.stamp !== stamp) {
          opened.delete(handle.id);
          await entry?.file.close();
          entry = { stamp, version: randomUUID(), file: await openTerrain(path, stated) };
          opened.set(handle.id, entry);
        }
        const { version, file } = entry;
        return file.rasters.map((raster, i) => sheetOf(raster, `shade/${version}/${i}`));
      }),
  };
}

function sheetOf(raster: Raster, shadePath: string): TerrainSheet {
  const { name, credit, place, width, height } = raster;
  const steps = Array.from({ length: stepsPerEdge }, (_, i) => i / stepsPerEdge);
  const rim = [
    ...steps.map((t) => [t, 0]),
    ...steps.map((t) => [1, t]),
    ...steps.map((t) => [1 - t, 1]),
    ...steps.map((t) => [0, 1 - t]),
    [0, 0],
  ];
  const middleLon = (place.bounds[0] + place.bounds[2]) / 2;
  const outline = rim
    .map(([across, down]) => place.toLonLat([across * width, down * height]))
    .filter(([lon, lat]) => Number.isFinite(lon + lat))
    .map(([lon, lat]): [number, number] => [lonNear(lon, middleLon), lat]);
  return {
    name,
    credit,
    cellM: place.pixelSizeM,
    bounds: place.bounds,
    outline,
    shadePath,
    ...shadedZooms(raster),
  };
}
