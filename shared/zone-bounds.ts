import { boundsOf, type Bounds } from './geo/tile-grid.ts';
import { active, verticesOf, type Site } from './site.ts';

/** Of latitude, at least. */
export const metresPerDegree = 110_500;
/** No way round a zone is planned farther than this from the site. */
export const nearM = 3000;
/** The box grows in steps of this, so that most edits of a site leave its zones as they are. */
const snapDeg = 0.02;

/** Round the ground to survey and the homes; null where there is no such ground. */
export function flownBounds(site: Site): Bounds | null {
  if (active(site, 'region', 'corridor').length === 0) return null;
  const halfWidthM = active(site, 'corridor').reduce((widest, { widthM }) => Math.max(widest, widthM / 2), 0);
  return grown(boundsOf(active(site, 'region', 'corridor', 'home').flatMap(verticesOf)), halfWidthM);
}

/** Where a site's airspace is known: a project takes from the layers what lies in here. */
export function nearBounds(flown: Bounds): Bounds {
  const [west, south, east, north] = grown(flown, nearM).map(
    (degrees, i) => (i < 2 ? Math.floor : Math.ceil)(degrees / snapDeg) * snapDeg,
  );
  return [west, Math.max(-90, south), east, Math.min(90, north)];
}

export function grown([west, south, east, north]: Bounds, byM: number): Bounds {
  const latDeg = byM / metresPerDegree;
  const farthestLat = Math.min(89, Math.max(-south, north) + latDeg);
  const lonDeg = latDeg / Math.cos((farthestLat * Math.PI) / 180);
  return [west - lonDeg, south - latDeg, east + lonDeg, north + latDeg];
}
