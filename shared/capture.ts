import { footprintOf } from './equipment/camera.ts';
import type { Capture, Flight } from './plan.ts';
import type { ResolvedSettings } from './settings.ts';
import type { FeatureOf } from './site.ts';

type Own = Pick<FeatureOf<'region'>, 'heightM' | 'sideOverlap' | 'frontOverlap' | 'canopyHeightM'>;

/** What mapping software wants of each spot: green in Pix4D's and OpenDroneMap's quality reports. */
export const usualMinPhotos = 5;

/** Lets an overlap of 0.8 give five photos, although 1 - 0.8 is not quite a fifth. */
const rounding = 1e-9;

/** How a region is photographed. The footprint is on the ground; the spacings keep the overlaps on the canopy. */
export function captureOf(settings: ResolvedSettings, own: Own = {}): Capture {
  const {
    heightM = settings.heightM,
    sideOverlap = settings.sideOverlap,
    frontOverlap = settings.frontOverlap,
    canopyHeightM = settings.canopyHeightM,
  } = own;
  const from = (m: number) => footprintOf(settings.camera, { heightM: m, sideOverlap, frontOverlap });
  const { spacingM, photoSpacingM } = from(heightM - canopyHeightM);
  const gimbalPitchDeg = settings.crosshatch?.gimbalPitchDeg ?? -90;
  return { heightM, ...from(heightM), spacingM, photoSpacingM, gimbalPitchDeg };
}

/** For each leg, its capture where it surveys. A closing pass does not. */
export function surveyCaptures({ legs }: Pick<Flight, 'legs'>, captures: Capture[]): (number | null)[] {
  return legs.map(({ capture }) => (captures[capture ?? -1]?.closing ? null : capture));
}

/** How many photos the overlaps alone are sure to give every spot in mid-field. */
export function midFieldPhotos(settings: ResolvedSettings, own: Own = {}): number {
  const { sideOverlap = settings.sideOverlap, frontOverlap = settings.frontOverlap } = own;
  return Math.floor(1 / (1 - sideOverlap) + rounding) * Math.floor(1 / (1 - frontOverlap) + rounding);
}

/** The number of photos promised for every spot of a region. */
export function minPhotosOf(settings: ResolvedSettings, own: Own = {}): number {
  return settings.minPhotos ?? (midFieldPhotos(settings, own) >= usualMinPhotos ? usualMinPhotos : 1);
}
