import { LngLat, type Map as MapLibreMap } from 'maplibre-gl';
import { untrack } from 'svelte';
import type { LonLat } from '../../shared/site.ts';
import { lonNear } from '../../shared/geo/tile-grid.ts';
import { extentOf } from './antimeridian.ts';

/** Clear of the tools on the left and the hints above. */
const fitPaddingPx = { top: 68, right: 56, bottom: 48, left: 80 };
const closestFitZoom = 18.5;
/** A few fields fill the view. */
const fieldZoom = 15;
/** From farther out, a field cannot be made out. */
const districtZoom = 10;

class MapView {
  /** Layers and controls are mounted only once this has loaded. */
  map = $state.raw<MapLibreMap>()!;

  /** In the 3D view, which is for looking. Whatever places or moves things by the pointer must be off in it. */
  tilted = $state(false);

  #fitted?: { points: readonly LonLat[]; centre: LngLat; zoom: number };

  /** With `onlyCloser`, a view of some detail of the points is left as it is. */
  fit(points: readonly LonLat[], { animate = true, onlyCloser = false } = {}) {
    const map = untrack(() => this.map);
    if (!map || points.length === 0) return;
    const extent = extentOf(points);
    if (extent[0] === extent[2] && extent[1] === extent[3]) return this.goTo(points[0]);
    // Gliding to somewhere out of sight would show nothing but empty map on the way.
    const glide = animate && map.getZoom() > districtZoom && map.getBounds().contains(points[0]);
    const camera = map.cameraForBounds(extent, {
      padding: fitPaddingPx,
      maxZoom: closestFitZoom,
      bearing: map.getBearing(),
    });
    if (!camera?.center || camera.zoom === undefined) return;
    if (onlyCloser && camera.zoom < map.getZoom()) return;
    this.#fitted = { points, centre: LngLat.convert(camera.center), zoom: camera.zoom };
    map.easeTo({ ...camera, duration: glide ? 300 : 0 });
  }

  /** When the map changes size, as for the drawer, what was fitted stays whole unless the pilot has moved on. */
  refit() {
    const fitted = this.#fitted;
    if (!fitted || Math.abs(fitted.zoom - this.map.getZoom()) > 0.001) return;
    if (fitted.centre.distanceTo(this.map.getCenter()) < 1) this.fit(fitted.points, { animate: false });
  }

  /** Goes there only if the place cannot be seen as it is. */
  keepInView([lon, lat]: LonLat) {
    if (!this.map) return;
    const inView = this.map.getBounds().contains([lonNear(lon, this.map.getCenter().lng), lat]);
    if (!inView || this.map.getZoom() < districtZoom) this.goTo([lon, lat]);
  }

  focus() {
    this.map?.getCanvas().focus({ preventScroll: true });
  }

  goTo(position: LonLat) {
    this.map?.jumpTo({ center: position, zoom: Math.max(this.map.getZoom(), fieldZoom) });
  }
}

export const mapView = new MapView();
