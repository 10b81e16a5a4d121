import { formatCoverage } from '../../../shared/verdict.ts';
import type { Judge } from './finding.ts';
import { photoShortfalls } from './photo-shortfalls.ts';
import { promised } from './promised.ts';
import { groundOf } from './spots.ts';
import { thinGround, uncounted } from './thin-ground.ts';

/** The target, to its very edge, is in `minPhotos` photos. A single photo is the promise that it is imaged. */
export const photos: Judge = (job, flights) => {
  if (!job.holdsOverlap || job.layers.every(({ minPhotos }) => minPhotos === 1)) return null;
  const shortfalls = photoShortfalls(job, flights);
  const wanted = job.layers.map(({ minPhotos }) => minPhotos);
  const [fewest, most] = [Math.min(...wanted), Math.max(...wanted)];
  const inMinPhotosPct = Math.min(...shortfalls.map(({ pct, knownPct }) => Math.min(pct, knownPct)));
  return {
    claim: {
      message: `${formatCoverage(inMinPhotosPct)} is in ${most} photos or more, edges too${fewest < most ? `; ${fewest} where the overlaps are low` : ''}`,
    },
    broken: shortfalls.flatMap(({ pct, spots, stepM }, layer) => {
      if (pct >= promised.imagedPct || wanted[layer] === 1) return [];
      const fault = `may be in fewer than ${wanted[layer]} photos`;
      return [{ code: 'too-few-photos', ...thinGround(job, flights, layer, groundOf(spots, stepM), fault) }];
    }),
    unknown: uncounted(job, shortfalls),
    figures: { minPhotos: fewest, inMinPhotosPct },
  };
};
