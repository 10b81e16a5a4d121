import { active, isZone, verticesOf, type Feature, type Site } from '../../../shared/site.ts';
import { flownBounds, nearBounds } from '../../../shared/zone-bounds.ts';
import { shapeContains } from '../../geometry/point.ts';
import { clipZone, mapPlane } from './near.ts';

/**
 * For working out what ground is done, which has no terrain at hand and must not judge airspace anew without it:
 * the site with the zones that are no-fly in `judged`, as plain outlines. One that holds the start was flown under.
 */
export function withZonesSettled(site: Site, judged: Site = site): Site {
  const flown = flownBounds(site);
  if (!flown) return site;
  const near = nearBounds(flown);
  const plane = mapPlane(near);
  const homes = active(site, 'home').map(({ position }) => [position]);
  const starts = homes.length > 0 ? homes : [active(site, 'region', 'corridor').flatMap(verticesOf)];
  const outlines = judged.features
    .filter(isZone)
    .filter(({ role, enabled }) => enabled && role === 'no-fly')
    .flatMap((feature) => clipZone(feature, near))
    .filter(({ rings }) => {
      const shape = rings.map(plane.place);
      return !starts.some((positions) =>
        plane.place(positions).every((point) => shapeContains(shape, point)),
      );
    })
    .map(({ id, name, rings }): Feature => ({ role: 'no-fly', id, name, enabled: true, rings }));
  return { features: [...site.features.filter((feature) => !isZone(feature)), ...outlines] };
}
