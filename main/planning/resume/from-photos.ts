import type { PhotoOutcome } from '../../../shared/contract/resume.ts';
import type { Geotag } from '../../../shared/geotag.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import type { Site } from '../../../shared/site.ts';
import { polygonsOf, union } from '../../geometry/clip.ts';
import { shapeArea } from '../../geometry/point.ts';
import { groundInDegrees } from '../site/check-reach.ts';
import { prepareJob } from '../site/prepare-job.ts';
import { withZonesSettled } from '../zones/settled-zones.ts';
import { doneGround } from './done-ground.ts';
import { missedGround, withOverlap } from './missed-ground.ts';
import { sortPhotos } from './sort-photos.ts';

/** The ground that photos have done and have missed, whichever plan they were flown to. */
export function outcomeOfPhotos(site: Site, settings: ResolvedSettings, geotags: Geotag[]): PhotoOutcome {
  const { job } = prepareJob(withZonesSettled(site), settings);
  const { runsByLayer, photos, warnings } = sortPhotos(job, geotags);
  if (photos === 0) {
    const reasons = warnings.map(({ message }) => ` ${message}.`).join('');
    const message =
      geotags.length > 0
        ? `None of the photos counts for this survey.${reasons}`
        : 'The folder holds no JPEG photo with a GPS position.';
    throw new Refusal('input', { code: 'no-photos', message });
  }
  const missedByLayer = job.layers.map((layer, i) => missedGround(job, layer, runsByLayer[i]));
  const left = job.layers.map((layer, i) => withOverlap(missedByLayer[i], layer, runsByLayer[i]));
  const missed = union(missedByLayer.flat());
  return {
    ...doneGround(job, site, left, 'Photographed'),
    photos,
    missed: groundInDegrees(
      job,
      polygonsOf(missed).sort((a, b) => shapeArea(b) - shapeArea(a)),
    ),
    missedM2: shapeArea(missed),
    warnings,
  };
}
