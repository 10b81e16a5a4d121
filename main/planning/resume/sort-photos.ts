import type { Camera } from '../../../shared/equipment/camera.ts';
import { photosLeftOut, type Geotag } from '../../../shared/geotag.ts';
import type { Problem } from '../../../shared/problem.ts';
import { boxesMeet, boxOf, degreesPerRadian } from '../../geometry/point.ts';
import type { Job, Layer } from '../job.ts';
import { headingsOf, runsOf, type Shot } from './photo-runs.ts';

/** A photo counts from this far below to this far above the planned height, as shares of it. */
const heightShares = { least: 0.5, most: 1.2 };
const pitchSlackDeg = 10;
/** Makers round focal lengths; another lens of the same aircraft differs by far more. */
const focalSlack = 0.15;
const fullFrameDiagonalMm = 43.27;

/** Puts photos in order, and gives each layer the runs that were taken as it asks. Says why others do not count. */
export function sortPhotos(
  job: Job,
  geotags: Geotag[],
): { runsByLayer: Shot[][][]; photos: number; warnings: Problem[] } {
  const { camera, terrain } = job.settings;
  const byName = new Intl.Collator('en', { numeric: true });
  const placed = [...geotags]
    .sort((a, b) => byName.compare(a.takenAt ?? '', b.takenAt ?? '') || byName.compare(a.name, b.name))
    .map((geotag) => ({ geotag, at: job.frame.toMetres(geotag.position) }));
  const counted = new Set<Geotag>();
  const reasons = new Map<Geotag, string>();

  const runsByLayer = job.layers.map((layer) => {
    const { capture } = layer;
    const box = boxOf(layer.target);
    // A photo's height is above take-off, which on hills says nothing of its height above the ground.
    const heightOf = ({ heightM }: Geotag) => (terrain.follow ? undefined : heightM) ?? capture.heightM;
    const shots = placed
      .map(({ geotag, at }): Shot => ({ geotag, at, heightM: heightOf(geotag) }))
      .filter((shot) => {
        const near = boxesMeet(box, boxOf([[shot.at]]), capture.acrossM + capture.alongM);
        const fault = near ? faultOf(shot, layer, camera) : null;
        if (fault) reasons.set(shot.geotag, fault);
        else if (near) counted.add(shot.geotag);
        return near && !fault;
      });
    const own = job.settings.crosshatch ? onePass(shots, layer) : shots;
    return runsOf(own, capture.photoSpacingM);
  });

  // A closing pass was asked for, so that its photos do not count is no news.
  const isClosing = ({ pitchDeg = NaN }: Geotag) =>
    job.closing?.some(({ capture }) => Math.abs(pitchDeg - capture.gimbalPitchDeg) <= pitchSlackDeg);
  const leftOut = geotags.filter((geotag) => !counted.has(geotag) && !isClosing(geotag));
  const reasonFor = (geotag: Geotag) =>
    reasons.get(geotag) ?? 'the position is away from the ground to survey';
  const warnings = [...new Set(leftOut.map(reasonFor))].flatMap((reason) =>
    photosLeftOut(
      leftOut.filter((geotag) => reasonFor(geotag) === reason),
      reason,
    ),
  );
  if (counted.size > 0 && (terrain.follow || [...counted].some(({ heightM }) => heightM === undefined))) {
    const message =
      'The photos do not all tell their height above the ground, so the planned height is assumed.';
    warnings.push({ code: 'photo-height-assumed', message });
  }
  return { runsByLayer, photos: counted.size, warnings };
}

function faultOf({ geotag, heightM }: Shot, { capture }: Layer, camera: Camera): string | null {
  const { pitchDeg = capture.gimbalPitchDeg, focalLengthMm, focalLength35Mm } = geotag;
  const equivalentMm =
    (camera.focalLengthMm * fullFrameDiagonalMm) / Math.hypot(camera.sensorWidthMm, camera.sensorHeightMm);
  const ratios = [(focalLengthMm ?? NaN) / camera.focalLengthMm, (focalLength35Mm ?? NaN) / equivalentMm];
  // The equivalent tells the field of view, whatever sensor size the camera was entered with.
  const ratio = Number.isNaN(ratios[1]) ? ratios[0] : ratios[1];
  if (Math.abs(ratio - 1) > focalSlack) return "the lens is not the planned camera's";
  if (Math.abs(pitchDeg - capture.gimbalPitchDeg) > pitchSlackDeg)
    return 'the gimbal was not at the planned pitch';
  const share = heightM / capture.heightM;
  return share < heightShares.least || share > heightShares.most
    ? 'the height is far from the planned one'
    : null;
}

/** The photos of one of a crosshatch's two directions: along the commonest axis, or for the crossing layer across it. */
function onePass(shots: Shot[], { capture, crosses }: Layer): Shot[] {
  const headings = runsOf(shots, capture.photoSpacingM)
    .flatMap(headingsOf)
    .map((deg) => (deg ?? NaN) / degreesPerRadian);
  // Four times the angle makes both directions of both axes one.
  const sum = (of: (angle: number) => number) => headings.reduce((n, angle) => n + (of(4 * angle) || 0), 0);
  const axis = Math.atan2(sum(Math.sin), sum(Math.cos)) / 4;
  return shots.filter((_, i) => Math.cos(2 * (headings[i] - axis)) * (crosses === undefined ? 1 : -1) > 0);
}
