import { boundsOverlap, type Bounds } from '../../../shared/geo/tile-grid.ts';
import { safeReturnM } from '../../../shared/mission/route.ts';
import type { Flight } from '../../../shared/plan.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import { active, type LonLat, type Site } from '../../../shared/site.ts';
import { wrapLongitude } from '../../../shared/geo/coordinates.ts';
import { grown, metresPerDegree } from '../../../shared/zone-bounds.ts';
import { heightBand } from '../heights/height-band.ts';
import type { Terrain } from '../job.ts';
import { unknownGround, type Range, type Span } from './reach.ts';

/** Room for line ends and turns beside the site. */
const besideM = 150;
const mostSamplesAcross = 120;
/** A fleet's transits take at most this many levels above the photos, or go down to this share of their height. */
const transitLevels = 3;
const lowestTransitShare = 2 / 3;

/**
 * The heights of a job over any part of its ground: all that its settings allow before it is planned, and at
 * least those of its flights afterwards. Return-to-home counts, since it flies level over valleys. Where terrain
 * does not say otherwise, the ground is taken as level with home.
 */
export function flightSpan(site: Site, settings: ResolvedSettings, terrain: Terrain | null, flown: Bounds) {
  const { follow, minClearanceM } = settings.terrain;
  const homes = active(site, 'home').map(({ position }) => position);
  const samples = terrain ? sampled(terrain, grown(flown, besideM)) : [];
  const known = samples.map(({ metres }) => metres).filter(Number.isFinite);
  const atHomes = homes.map((home) => terrain?.elevationM(home) ?? NaN);
  const homesKnown = homes.length > 0 && atHomes.every(Number.isFinite);
  const ground = rangeOf(known.length > 0 ? known : [0]);
  const home = homesKnown ? rangeOf(atHomes) : ground;
  const [lowM, highM] = heightsOf(site, settings);
  const plannedTopM = Math.max(
    (follow ? ground[1] : home[1]) + highM,
    known.length > 0 ? ground[1] + minClearanceM + 1 : -Infinity,
    home[1] + (settings.returnHeightM ?? 0),
  );

  // From the terrain's heights, or from home's where there are none, to heights above the sea.
  const stated = settings.homeElevationM;
  const seaIsKnown = known.length > 0 || (stated !== null && homes.length <= 1);
  const offsetM = stated === null ? 0 : stated - (homesKnown ? atHomes[0] : home[0]);
  const toSea: Range = seaIsKnown
    ? rangeOf(known.length > 0 ? [0, offsetM] : [offsetM])
    : unknownGround([flown[0], flown[1]]);

  function over(box: Bounds, flights: Flight[] = []): Span {
    const beneath = samples.filter(({ cell }) => boundsOverlap(cell, box)).map(({ metres }) => metres);
    const under =
      beneath.length > 0 && beneath.every(Number.isFinite) ? rangeOf(beneath) : rangeOf([...ground, ...home]);
    const topsM = flights.map((flight) => {
      const homeM = terrain?.elevationM(flight.home) ?? NaN;
      return (
        (Number.isFinite(homeM) ? homeM : home[1]) +
        Math.max(safeReturnM([flight]), settings.returnHeightM ?? 0)
      );
    });
    const topM = flights.length > 0 ? Math.max(...topsM) : plannedTopM;
    const bottomM = (follow ? under[0] : home[0]) + lowM;
    return {
      aglM: [follow ? lowM : bottomM - under[1], topM - under[0]],
      amslM: [bottomM + toSea[0], topM + toSea[1]],
    };
  }

  return { over, seaIsKnown, groundIsKnown: known.length > 0 && known.length === samples.length };
}

/** Above the ground when following it, and otherwise above home. */
function heightsOf(site: Site, settings: ResolvedSettings): Range {
  const { fleet, terrain } = settings;
  const bands = active(site, 'region', 'corridor').flatMap(({ heightM = settings.heightM }) => {
    const { lowM, highM } = heightBand(settings, heightM);
    return terrain.follow ? [lowM, highM] : [heightM];
  });
  const [lowM, highM] = rangeOf(bands);
  const count = fleet?.aircraft.length ?? 1;
  if (!fleet || count === 1) return [lowM, Math.ceil(highM)];
  // Above the transits, each aircraft returns at a height of its own.
  const stepM = fleet.verticalSeparationM + (terrain.follow ? terrain.toleranceM : 0);
  return [lowM * lowestTransitShare, Math.ceil(highM + (Math.min(transitLevels, count) + count) * stepM)];
}

function sampled(terrain: Terrain, [west, south, east, north]: Bounds): { cell: Bounds; metres: number }[] {
  const acrossM = Math.max(east - west, north - south) * metresPerDegree;
  const steps = Math.max(1, Math.min(mostSamplesAcross, Math.ceil(acrossM / terrain.cellM)));
  const [lonDeg, latDeg] = [(east - west) / steps, (north - south) / steps];
  return Array.from({ length: (steps + 1) ** 2 }, (_, i) => {
    const [lon, lat]: LonLat = [
      west + (i % (steps + 1)) * lonDeg,
      south + Math.floor(i / (steps + 1)) * latDeg,
    ];
    const cell: Bounds = [lon - lonDeg, lat - latDeg, lon + lonDeg, lat + latDeg];
    return { cell, metres: terrain.elevationM([wrapLongitude(lon), lat]) };
  });
}

function rangeOf(values: number[]): Range {
  return values.reduce<Range>(
    ([low, high], m) => [Math.min(low, m), Math.max(high, m)],
    [Infinity, -Infinity],
  );
}
