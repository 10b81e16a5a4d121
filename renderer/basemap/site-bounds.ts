import { boundsOf, lonNear, type Bounds } from '../../shared/geo/tile-grid.ts';
import { active, verticesOf, type LonLat, type Site } from '../../shared/site.ts';
import { metresPerDegree } from './grid.ts';

/** Takes in the way to the site and the ground that an aircraft might drift over. */
const siteMarginM = 500;

/** The ground to have a map of; null for an empty site. */
export function siteBounds(site: Site, marginM = siteMarginM): Bounds | null {
  const points = active(site, 'region', 'corridor', 'home').flatMap(verticesOf);
  if (points.length === 0) return null;
  const [west, south, east, north] = boundsOf(points);
  const [lon, lat] = metresPerDegree(points[0]).map((metres) => marginM / metres);
  return onceRound([west - lon, Math.max(-90, south - lat), east + lon, Math.min(90, north + lat)]);
}

export function onceRound([west, south, east, north]: Bounds): Bounds {
  return east - west >= 360 ? [-180, south, 180, north] : [west, south, east, north];
}

export function middleOf([west, south, east, north]: Bounds): LonLat {
  return [lonNear((west + east) / 2, 0), (south + north) / 2];
}
