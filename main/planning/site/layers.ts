import { footprintOf } from '../../../shared/equipment/camera.ts';
import type { Capture } from '../../../shared/plan.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import type { FeatureOf } from '../../../shared/site.ts';
import { formatNumber } from '../../../shared/units.ts';
import { difference, union } from '../../geometry/clip.ts';
import type { LocalFrame } from '../../geometry/local-frame.ts';
import {
  boxesMeet,
  boxOf,
  degreesPerRadian,
  outlineLength,
  shapeArea,
  type Shape,
} from '../../geometry/point.ts';
import { heightSlackM } from '../heights/height-band.ts';
import type { Layer, Region, Swath } from '../job.ts';
import { refuse } from './check-site.ts';

type Surveyed = { feature: FeatureOf<'region' | 'corridor'>; shape: Shape };

const mostPhotos = 1_000_000;

/** Groups the regions by how they are photographed, and takes `excluded` ground out of them. */
export function layersOf(
  surveyed: Surveyed[],
  excluded: Shape,
  settings: ResolvedSettings,
  frame: LocalFrame,
): Layer[] {
  const cuts = excluded.map((ring) => ({ ring, box: boxOf([ring]) }));
  const groups = new Map<string, { capture: Capture; regions: Region[] }>();
  for (const { feature, shape } of surveyed) {
    const box = boxOf(shape);
    const near = cuts.filter((cut) => boxesMeet(cut.box, box)).map((cut) => cut.ring);
    const region: Region = {
      id: feature.id,
      name: feature.name,
      target: near.length ? difference(shape, near) : shape,
    };
    if (!region.target.length) continue;
    if (feature.role === 'corridor')
      region.corridor = { line: feature.line.map(frame.toMetres), widthM: feature.widthM };
    const capture = captureOf(feature, settings);
    const key = JSON.stringify(capture);
    if (!groups.has(key)) groups.set(key, { capture, regions: [] });
    groups.get(key)?.regions.push(region);
  }
  const layers = [...groups.values()].map(({ capture, regions }): Layer => {
    const target = union(regions.flatMap((region) => region.target));
    return { capture, swath: swathOf(capture, settings), minPhotos: 1, canopyM: 0, target, regions };
  });
  if (settings.crosshatch) {
    // A capture of its own, since a mission tells one run of photos from the next by its capture.
    layers.push(...layers.map((layer, crosses) => ({ ...layer, capture: { ...layer.capture }, crosses })));
  }
  checkPhotoCount(layers);
  return layers;
}

function captureOf(feature: Surveyed['feature'], settings: ResolvedSettings): Capture {
  const {
    heightM = settings.heightM,
    sideOverlap = settings.sideOverlap,
    frontOverlap = settings.frontOverlap,
  } = feature;
  return {
    heightM,
    ...footprintOf(settings.camera, { heightM, sideOverlap, frontOverlap }),
    gimbalPitchDeg: settings.crosshatch?.gimbalPitchDeg ?? -90,
  };
}

/**
 * Allows for flying low by the terrain tolerance. A tilted camera sees less behind it, and a narrower strip
 * at its near edge; a stroke may be flown either way, so both of its ends are charged for that.
 */
function swathOf(capture: Capture, settings: ResolvedSettings): Swath {
  const lowestM = capture.heightM - heightSlackM(settings, capture.heightM);
  const tilt = (90 + capture.gimbalPitchDeg) / degreesPerRadian;
  const halfAngle = Math.atan(capture.alongM / 2 / capture.heightM);
  const narrowing = Math.min(1, Math.cos(halfAngle) / Math.cos(halfAngle - tilt));
  const halfWidthM = (capture.acrossM / 2) * (lowestM / capture.heightM) * narrowing;
  if (lowestM < capture.heightM / 2) {
    throw refuse('input', {
      code: 'bad-setting',
      setting: 'terrain.toleranceM',
      message: `The setting terrain.toleranceM must be at most half the height of ${capture.heightM} m.`,
    });
  }
  return {
    halfWidthM,
    reachM: lowestM * Math.tan(halfAngle - tilt) - capture.photoSpacingM,
    spacingM: Math.min(capture.spacingM, 2 * halfWidthM),
    shortestLegM: Math.max(1, capture.photoSpacingM),
  };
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
