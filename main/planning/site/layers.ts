import { captureOf, midFieldPhotos, minPhotosOf, usualMinPhotos } from '../../../shared/capture.ts';
import type { Capture } from '../../../shared/plan.ts';
import type { Problem } from '../../../shared/problem.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import type { FeatureOf } from '../../../shared/site.ts';
import { formatCount, formatNumber } from '../../../shared/units.ts';
import { difference, union } from '../../geometry/clip.ts';
import { boxesMeet, boxOf, outlineLength, shapeArea, type Shape } from '../../geometry/point.ts';
import { spacingForPhotosM } from '../coverage/photos-beside.ts';
import { levelLie, liesOf, viewOf, type Lie, type View } from '../coverage/view.ts';
import { heightSlackM } from '../heights/height-band.ts';
import type { Job, Layer, Region, Swath } from '../job.ts';
import { spotsOver } from '../strokes/metre-costs.ts';
import { centreLineOf, refuse } from './check-site.ts';

export interface Surveyed {
  feature: FeatureOf<'region' | 'corridor'>;
  shape: Shape;
  block: number;
}

type Setting = Pick<Job, 'settings' | 'frame' | 'relief' | 'vehicles' | 'holdsOverlap'>;

const mostPhotos = 1_000_000;
/** Line spacing allows for the steepest of this many spots but a few, which are left to patches. */
const slopeSpots = 300;
const steepShare = 0.02;

/** Groups the regions by how they are photographed, and takes `excluded` ground out of them. */
export function layersOf(surveyed: Surveyed[], excluded: Shape, job: Setting, warnings: Problem[]): Layer[] {
  const { settings, frame } = job;
  const cuts = excluded.map((ring) => ({ ring, box: boxOf([ring]) }));
  const mixed = surveyed.some(({ feature }) => feature.pattern);
  const groups = new Map<string, Pick<Layer, 'capture' | 'minPhotos' | 'canopyM' | 'regions'>>();
  for (const { feature, shape, block } of surveyed) {
    const box = boxOf(shape);
    const near = cuts.filter((cut) => boxesMeet(cut.box, box)).map((cut) => cut.ring);
    const { id, name, gridAngleDeg } = feature;
    const region: Region = {
      id,
      name,
      block,
      gridAngleDeg,
      target: near.length ? difference(shape, near) : shape,
    };
    if (!region.target.length) continue;
    const pattern = feature.pattern ?? (gridAngleDeg === undefined ? mixed && settings.pattern : 'grid');
    if (pattern === 'grid' || pattern === 'rings') region.pattern = pattern;
    if (feature.role === 'corridor') {
      const widthM = feature.widthM + 2 * settings.boundaryMarginM;
      region.corridor = { line: centreLineOf(feature, frame), widthM };
    }
    const own = {
      capture: captureOf(settings, feature),
      minPhotos: job.holdsOverlap ? minPhotosOf(settings, feature) : 1,
      canopyM: feature.canopyHeightM ?? settings.canopyHeightM,
    };
    checkCanopy(feature, own.capture, own.canopyM);
    const key = JSON.stringify(own);
    if (!groups.has(key)) {
      groups.set(key, { ...own, regions: [] });
      if (job.holdsOverlap) warnings.push(...fewPhotosWarning(settings, feature));
    }
    groups.get(key)?.regions.push(region);
  }
  const layers = [...groups.values()].map((group): Layer => {
    const target = union(group.regions.flatMap((region) => region.target));
    const view = lowestView(settings, group.capture, group.canopyM);
    return { ...group, target, view, swath: swathOf(job, { ...group, target, view }) };
  });
  if (settings.crosshatch) {
    // A capture of its own, since a mission tells one run of photos from the next by its capture.
    layers.push(...layers.map((layer, crosses) => ({ ...layer, capture: { ...layer.capture }, crosses })));
  }
  checkPhotoCount(layers);
  return layers;
}

function checkCanopy(
  { id, name, canopyHeightM }: Surveyed['feature'],
  { heightM }: Capture,
  canopyM: number,
): void {
  // The least height that a plan may have, and so the least room.
  if (heightM - canopyM >= 2) return;
  throw refuse('input', {
    code: 'canopy-too-high',
    ...(canopyHeightM === undefined ? { setting: 'canopyHeightM' } : { featureId: id }),
    message: `The canopy of "${name}" reaches the height of the flight. Fly higher, or lower canopyHeightM.`,
  });
}

function fewPhotosWarning(settings: ResolvedSettings, feature: Surveyed['feature']): Problem[] {
  const photos = midFieldPhotos(settings, feature);
  if (settings.minPhotos !== null || photos >= usualMinPhotos) return [];
  const isOwn = (feature.sideOverlap ?? feature.frontOverlap) !== undefined;
  return [
    {
      code: 'few-photos',
      ...(isOwn ? { featureId: feature.id } : { setting: 'sideOverlap' }),
      message:
        `${isOwn ? `The overlaps of "${feature.name}"` : 'These overlaps'} put some ground in only ${formatCount(photos, 'photo')}, ` +
        `so the plan promises 1. Mapping software wants ${usualMinPhotos}: raise an overlap.`,
    },
  ];
}

/** Allows for flying low by the terrain tolerance. */
function lowestView(settings: ResolvedSettings, capture: Capture, canopyM: number): View {
  const heightM = capture.heightM - canopyM;
  const lowestM = heightM - heightSlackM(settings, capture.heightM);
  if (lowestM >= heightM / 2) return viewOf(capture, lowestM);
  throw refuse('input', {
    code: 'bad-setting',
    setting: 'terrain.toleranceM',
    message: `The setting terrain.toleranceM must be at most half the height of ${heightM} m.`,
  });
}

/**
 * A tilted camera sees less behind it, and a stroke may be flown either way, so both of its ends are charged for
 * that. Lines are laid closer than the side overlap asks where `minPhotos` needs it, as on steep ground.
 */
function swathOf(job: Setting, { capture, view, minPhotos, target }: Omit<Layer, 'swath'>): Swath {
  const { photoSpacingM } = capture;
  const lines = { view, photoSpacingM, minPhotos, spacingM: Math.min(capture.spacingM, 2 * view.halfWidthM) };
  const onLevelM = spacingForPhotosM(lines, levelLie);
  if (onLevelM === null && minPhotos > 1) {
    throw refuse('input', {
      code: 'bad-setting',
      setting: 'minPhotos',
      message: `The setting minPhotos, ${minPhotos}, is far more than these overlaps give. Raise them, or ask for fewer photos.`,
    });
  }
  return {
    halfWidthM: view.halfWidthM,
    reachM: view.behindM - photoSpacingM,
    spacingM: spacingForPhotosM(lines, worstLie(job, view, target)) ?? onLevelM ?? lines.spacingM,
    shortestLegM: Math.max(1, photoSpacingM),
  };
}

function worstLie(job: Setting, view: View, target: Shape): Lie {
  const lieAt = job.holdsOverlap && liesOf(job, view);
  if (!lieAt) return levelLie;
  const shrunk = ({ scale, x, y }: Lie) => scale - Math.hypot(x, y) * view.halfWidthM;
  const lies = spotsOver(target, slopeSpots).map(lieAt);
  return lies.sort((a, b) => shrunk(a) - shrunk(b))[Math.floor(steepShare * lies.length)];
}

function checkPhotoCount(layers: Layer[]): void {
  let photos = 0;
  for (const { target, swath, capture } of layers) {
    photos += Math.max(shapeArea(target) / swath.spacingM, outlineLength(target) / 2) / capture.photoSpacingM;
  }
  if (photos <= mostPhotos) return;
  throw refuse('input', {
    code: 'too-many-photos',
    setting: 'heightM',
    message: `These settings would take about ${formatNumber(Number(photos.toPrecision(2)), 0)} photos, and a plan holds at most ${formatNumber(mostPhotos, 0)}. Fly higher, lower the overlaps or split the site.`,
  });
}
