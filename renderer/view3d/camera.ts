import type { Map as MapLibreMap } from 'maplibre-gl';
import { metresPerPixel } from '../../shared/geo/tile-grid.ts';

/** Low enough to see height, and a little turned, so that lines which run north do not hide their drop lines. */
const firstView = { pitch: 60, bearing: -20 };
/** Any flatter, the view would reach the horizon and ask for the tiles of half a country. */
const mostPitchDeg = 70;
/** The flights may rise through this share of the map's height, and still be seen whole. */
const riseShare = 0.22;

/** Tilts the map and lets the pilot turn it. Returns the way back to the flat map with north up. */
export function tilt(map: MapLibreMap, heightM: number): () => void {
  map.setMaxPitch(mostPitchDeg);
  map.dragRotate.enable();
  map.touchPitch.enable();
  map.touchZoomRotate.enableRotation();
  map.keyboard.enableRotation();
  const roomM = riseShare * map.getCanvas().clientHeight * metresPerPixel(1, map.getCenter().lat);
  map.easeTo({ ...firstView, zoom: Math.min(map.getZoom(), Math.log2(roomM / heightM)), duration: 600 });
  return () => {
    map.dragRotate.disable();
    map.touchPitch.disable();
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    // At once, since the next click may place a corner.
    map.jumpTo({ pitch: 0, bearing: 0, elevation: 0 });
    map.setMaxPitch(0);
  };
}
