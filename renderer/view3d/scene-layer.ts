import type { CustomLayerInterface, Map as MapLibreMap } from 'maplibre-gl';
import { lonLatToTile, lonNear } from '../../shared/geo/tile-grid.ts';
import { worldPx } from '../editing/world.ts';
import { quadsOn } from './quads.ts';
import type { Frame, Spot } from './scene.ts';
import { strokeShaders, wallShaders } from './shaders.ts';

/** What there is to draw. Each array holds the corners of quads. */
export interface Drawing {
  frame: Frame;
  walls: Float32Array;
  /** Zones' limits, drop lines and the like. */
  guides: Float32Array;
  paths: Float32Array;
  focus: number | null;
  /** Between neighbouring survey lines. */
  spacingM: number;
}

/** Where a spot is on the screen; null behind the camera. */
export type Projection = (spot: Spot) => { x: number; y: number } | null;

/** Lines have their full width once they are this far apart, and thin out before they would clot. */
const roomyPx = 14;
const dashPx = 9;
/** A flight shows this faintly through ground that hides it, so that one that runs into a hill is not lost. */
const hiddenStrength = 0.35;

/** MapLibre's own lines all lie on the ground. This layer shares its depth buffer, so hills hide what is behind. */
export function sceneLayer(
  drawing: () => Drawing,
  ondrawn: (project: Projection) => void,
): CustomLayerInterface {
  let map: MapLibreMap;
  let quads: Record<'walls' | 'guides' | 'paths', ReturnType<typeof quadsOn>>;
  return {
    id: 'scene',
    type: 'custom',
    renderingMode: '3d',
    onAdd(shownOn, gl) {
      map = shownOn;
      quads = {
        walls: quadsOn(gl, wallShaders),
        guides: quadsOn(gl, strokeShaders),
        paths: quadsOn(gl, strokeShaders),
      };
    },
    onRemove: () => Object.values(quads).forEach(({ free }) => free()),
    render(gl, { modelViewProjectionMatrix }) {
      const { frame, walls, guides, paths, focus, spacingM } = drawing();
      const mapPx = worldPx * 2 ** map.getZoom();
      const matrix = matrixFor(frame, modelViewProjectionMatrix, mapPx, map.getCenter().lng);
      const pxPerM = mapPx / frame.worldM;
      const ratio = map.getPixelRatio();
      const halfScreen: [number, number] = [
        gl.drawingBufferWidth / ratio / 2,
        gl.drawingBufferHeight / ratio / 2,
      ];
      const style = {
        halfScreen,
        focus: focus ?? 0,
        thinning: Math.min(1, (spacingM * pxPerM) / roomyPx),
        // In steps, or the dashes would crawl while zooming.
        dashM: 2 ** Math.round(Math.log2(dashPx / pxPerM)),
        strength: 1,
      };
      gl.depthMask(false);
      gl.disable(gl.CULL_FACE);
      quads.walls.draw(walls, matrix);
      quads.guides.draw(guides, matrix, style);
      quads.paths.draw(paths, matrix, style);
      if (map.getTerrain()) {
        gl.depthFunc(gl.GREATER);
        quads.paths.draw(paths, matrix, { ...style, strength: hiddenStrength });
      }
      ondrawn(([x, y, z]) => {
        const [right, up, , depth] = [0, 1, 2, 3].map(
          (i) => matrix[i] * x + matrix[4 + i] * y + matrix[8 + i] * z + matrix[12 + i],
        );
        return depth > 0
          ? { x: (1 + right / depth) * halfScreen[0], y: (1 - up / depth) * halfScreen[1] }
          : null;
      });
    },
  };
}

/** The map's matrix takes its own pixels, and metres up as its terrain does. This one takes the scene's spots. */
function matrixFor(
  { origin, worldM }: Frame,
  ofMap: ArrayLike<number>,
  mapPx: number,
  centreLon: number,
): number[] {
  const { x, y } = lonLatToTile([lonNear(origin[0], centreLon), origin[1]], 0);
  return Array.from(ofMap, (value, i) => {
    if (i < 8) return (value * mapPx) / worldM;
    return i < 12 ? value : value + (ofMap[i - 12] * x + ofMap[i - 8] * y) * mapPx;
  });
}
