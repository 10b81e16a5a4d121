import { tileBounds, tileSizePx, tileToLonLat, type TileId } from '../../../shared/geo/tile-grid.ts';
import type { Raster } from '../terrain/raster.ts';
import { groundWithin } from './ground-within.ts';

/** A tile's pixels, and one more all round. */
const side = tileSizePx + 2;
const neighbours = [-side - 1, -side, -side + 1, -1, 1, side - 1, side, side + 1];
/** Terrarium stores metres plus this, in 256ths. */
const terrariumShiftM = 32_768;
/** A grey that shows on a light map and on a dark one. */
const hatch = { rgb: [128, 134, 144], stripeAlpha: 120, gapAlpha: 45, periodPx: 8, stripePx: 2 };

/**
 * Heights above `baseM`, in the Terrarium encoding. A mesh can have no holes, so unknown ground lies at `baseM`.
 * Known ground is carried one pixel into it, so that the drop falls outside what is known.
 */
export async function heightTile(rasters: Raster[], tile: TileId, baseM: number): Promise<Uint8Array> {
  const metres = await elevationsOf(rasters, tile);
  return painted((rgba, out, i) => {
    let elevationM = metres[i];
    for (let k = 0; k < neighbours.length && Number.isNaN(elevationM); k++)
      elevationM = metres[i + neighbours[k]];
    const code = Math.round(((Number.isNaN(elevationM) ? 0 : elevationM - baseM) + terrariumShiftM) * 256);
    rgba[out] = code >> 16;
    rgba[out + 1] = code >> 8;
    rgba[out + 2] = code;
    rgba[out + 3] = 255;
  });
}

/** Hatching over unknown ground, and clear elsewhere. */
export async function unknownTile(rasters: Raster[], tile: TileId): Promise<Uint8Array> {
  const metres = await elevationsOf(rasters, tile);
  return painted((rgba, out, i) => {
    if (!Number.isNaN(metres[i])) return;
    const onStripe = ((i % side) + Math.floor(i / side)) % hatch.periodPx < hatch.stripePx;
    rgba.set(hatch.rgb, out);
    rgba[out + 3] = onStripe ? hatch.stripeAlpha : hatch.gapAlpha;
  });
}

/** `paint` is given where each pixel starts in the image, and its index among the elevations. */
function painted(paint: (rgba: Uint8Array, out: number, i: number) => void): Uint8Array {
  const rgba = new Uint8Array(tileSizePx * tileSizePx * 4);
  for (let row = 1, out = 0; row <= tileSizePx; row++) {
    for (let column = 1; column <= tileSizePx; column++, out += 4) paint(rgba, out, row * side + column);
  }
  return rgba;
}

/** At the centres of the pixels. */
async function elevationsOf(rasters: Raster[], tile: TileId): Promise<Float32Array> {
  const [west, south, east, north] = tileBounds(tile);
  const [lonStep, latStep] = [(east - west) / tileSizePx, (north - south) / tileSizePx];
  const elevationM = await groundWithin(rasters, [
    west - lonStep,
    south - latStep,
    east + lonStep,
    north + latStep,
  ]);
  const metres = new Float32Array(side * side);
  for (let row = 0; row < side; row++) {
    const [, lat] = tileToLonLat({ ...tile, y: tile.y + (row - 0.5) / tileSizePx });
    for (let column = 0; column < side; column++) {
      metres[row * side + column] = elevationM([west + (column - 0.5) * lonStep, lat]);
    }
  }
  return metres;
}
