import { speedLimitMps } from './controllers.ts';
import { footprintOf, groundResolutionCm, type Camera, type Footprint } from './equipment/camera.ts';
import { powerOf, type Power } from './equipment/power.ts';
import type { Capture } from './plan.ts';
import type { ResolvedSettings } from './settings.ts';

/** All of a capture that bears on the speed. */
export type Shooting = Pick<Capture, 'heightM' | 'photoSpacingM'>;

type OwnPhotos = Partial<
  Pick<ResolvedSettings, 'heightM' | 'canopyHeightM' | 'sideOverlap' | 'frontOverlap'>
>;

/** A speed over the ground, and what holds it there: `energy` if any other costs more, `set` if nothing does. */
export interface Speed {
  speedMps: number;
  limitedBy: 'set' | 'energy' | 'aircraft' | 'controller' | 'camera' | 'blur';
}

export const defaultSpeedMps = 10;
export const slowestMps = 0.2;
/** For a camera that names none: the usual choice for mapping in daylight. */
export const defaultExposureS = 1 / 1000;
/** Beyond this the photos hold plainly less detail than their resolution says. */
export const worstBlurPx = 2;
/** An autopilot overshoots its speed, by 0.7 % in ArduCopter's simulator, and a camera not yet ready skips. */
const cameraMargin = 0.98;
/** Energy hardly changes within a tenth of a metre a second of the best speed. */
const stepsPerMps = 10;

/** Whether the pilot gave the survey's speed, left it at the default, or asked for the cheapest. */
export function speedRule({ speedMps, filledIn }: ResolvedSettings): 'stated' | 'default' | 'auto' {
  return filledIn.speed?.speedMps === speedMps ? filledIn.speed.rule : 'stated';
}

/** The airspeed asked for, with the camera on or off, before any limit. */
export function askedMps(settings: ResolvedSettings, cameraOn: boolean): number | 'auto' {
  if (!cameraOn && settings.transitSpeedMps !== null) return settings.transitSpeedMps;
  const rule = speedRule(settings);
  return rule === 'stated' ? settings.speedMps : rule === 'auto' ? rule : defaultSpeedMps;
}

/** The speed of a level leg in still air, with this capture or with null the camera off. */
export function calmSpeed(settings: ResolvedSettings, shooting: Shooting | null): Speed {
  const top = topSpeed(settings, shooting);
  const asked = askedMps(settings, shooting !== null);
  if (asked !== 'auto') return asked <= top.speedMps ? { speedMps: asked, limitedBy: 'set' } : top;
  const speedMps = cheapestMps(powerFor(settings).levelW, top.speedMps);
  return speedMps < top.speedMps ? { speedMps, limitedBy: 'energy' } : top;
}

/** What the photos need, at the settings' height and overlaps or at a region's own. */
export function shootingOf(settings: ResolvedSettings, own: OwnPhotos = {}): Shooting & Footprint {
  const {
    heightM = settings.heightM,
    canopyHeightM = settings.canopyHeightM,
    sideOverlap = settings.sideOverlap,
    frontOverlap = settings.frontOverlap,
  } = own;
  const overCanopyM = Math.max(0, heightM - canopyHeightM);
  return { heightM, ...footprintOf(settings.camera, { heightM: overCanopyM, sideOverlap, frontOverlap }) };
}

/**
 * The most that a leg may make over the ground. A speed that the pilot stated is not slowed for the photos:
 * it gets advice instead, and the promises are judged on the photos that the camera can take.
 */
export function topSpeed(settings: ResolvedSettings, shooting: Shooting | null): Speed {
  const { aircraft, camera } = settings;
  const rule = speedRule(settings);
  const controllerMps = speedLimitMps(settings, shooting);
  let top: Speed = { speedMps: aircraft.maxSpeedMps, limitedBy: 'aircraft' };
  const limit = (speedMps: number, limitedBy: Speed['limitedBy']) => {
    if (speedMps < top.speedMps) top = { speedMps, limitedBy };
  };
  const forPhotos = (speedMps: number) => Math.max(slowestMps, Math.floor(speedMps * 100) / 100);
  limit(controllerMps, 'controller');
  if (shooting && rule !== 'stated') {
    const cameraMps = shooting.photoSpacingM / (camera.minIntervalS ?? 0);
    // A controller's timer may already hold the leg to a pace that the camera keeps.
    if (controllerMps > cameraMps) limit(forPhotos(cameraMps * cameraMargin), 'camera');
    if (rule === 'auto') limit(forPhotos(worstBlurPx / blurPx(camera, shooting.heightM, 1)), 'blur');
  }
  return top;
}

/** How far the ground moves across the sensor while the shutter is open. */
export function blurPx(camera: Camera, heightM: number, speedMps: number): number {
  return (100 * speedMps * (camera.exposureS ?? defaultExposureS)) / groundResolutionCm(camera, heightM);
}

/** The ground speed up to `topMps` at which a metre costs least, given the power at each. */
export function cheapestMps(drawW: (groundMps: number) => number, topMps: number): number {
  const perMetreJ = (speedMps: number) => drawW(speedMps) / speedMps;
  const falls = (step: number) => perMetreJ((step + 1) / stepsPerMps) < perMetreJ(step / stepsPerMps);
  let [low, high] = [1, Math.floor(topMps * stepsPerMps)];
  if (high < low || falls(high)) return topMps;
  // The cost of a metre falls and then rises.
  while (low < high) {
    const middle = (low + high) >> 1;
    if (falls(middle)) low = middle + 1;
    else high = middle;
  }
  return low / stepsPerMps;
}

/** A calibration flight that states no speed was flown at the survey's, or else at the default. */
export function powerFor(settings: ResolvedSettings): Power {
  const { aircraft, speedMps } = settings;
  const flownMps = speedRule(settings) === 'stated' ? speedMps : defaultSpeedMps;
  return powerOf(aircraft, Math.min(flownMps, aircraft.maxSpeedMps));
}
