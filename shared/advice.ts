import { speedLimitMps } from './controllers.ts';
import { groundResolutionCm, type Footprint } from './equipment/camera.ts';
import type { Problem } from './problem.ts';
import type { ProjectDocument } from './project.ts';
import { speedSchema, type ResolvedSettings } from './settings.ts';
import { active, heightSchema, type FeatureOf, type Site } from './site.ts';
import { blurPx, calmSpeed, defaultExposureS, shootingOf, speedRule, worstBlurPx } from './speed.ts';
import { formatHeight, formatNumber, formatSpeed, type Units } from './units.ts';

/** A warning about the settings, with the one change that settles it where there is one. */
export interface Advice extends Problem {
  fix?: { label: string; speedMps: number } | { label: string; heightM: number };
}

/** What the settings mean for the photos. */
export interface PhotoFigures extends Footprint {
  resolutionCm: number;
  /** As stated, or else as it is flown in still air. */
  speedMps: number;
  intervalS: number;
  /** How far the ground moves across the sensor while the shutter is open. */
  blurPx: number;
}

/** A value worked out to sit on its limit may miss it by rounding, and is no cause for a warning. */
const rounding = 1e-9;

type Surveyed = FeatureOf<'region' | 'corridor'>;

/** Settings that can be planned but should not be flown as they are. */
export function adviceFor(settings: ResolvedSettings, site: Site, units: Units = 'metric'): Advice[] {
  const surveyed = active(site, 'region', 'corridor');
  return [...ceilingAdvice(settings, surveyed, units), ...speedAdvice(settings, surveyed, units)];
}

/** The advice as a plan keeps it: without fixes, and in both systems of units. */
export function adviceAsWarnings(settings: ResolvedSettings, site: Site): Problem[] {
  const imperial = adviceFor(settings, site, 'imperial');
  return adviceFor(settings, site).map(({ fix, ...problem }, i) => ({
    ...problem,
    imperialMessage: imperial[i].message,
  }));
}

export function applyFix(document: ProjectDocument, { fix, featureId }: Advice): ProjectDocument {
  if (!fix) return document;
  if ('speedMps' in fix) return { ...document, settings: { ...document.settings, speedMps: fix.speedMps } };
  if (featureId === undefined) {
    const { groundResolutionCm: _replaced, ...settings } = document.settings;
    return { ...document, settings: { ...settings, heightM: fix.heightM } };
  }
  const features = document.site.features.map((f) =>
    f.id === featureId ? { ...f, heightM: fix.heightM } : f,
  );
  return { ...document, site: { features } };
}

/** With `region`, for its own height and overlaps where it has them. */
export function photoFigures(settings: ResolvedSettings, region?: Surveyed): PhotoFigures {
  const { camera } = settings;
  const shooting = shootingOf(settings, region);
  const { heightM, ...footprint } = shooting;
  const { speedMps } = speedRule(settings) === 'stated' ? settings : calmSpeed(settings, shooting);
  return {
    ...footprint,
    resolutionCm: groundResolutionCm(camera, heightM),
    speedMps,
    intervalS: footprint.photoSpacingM / speedMps,
    blurPx: blurPx(camera, heightM, speedMps),
  };
}

function ceilingAdvice(
  { heightM, ceilingM }: ResolvedSettings,
  surveyed: Surveyed[],
  units: Units,
): Advice[] {
  const ceiling = formatHeight(ceilingM, units);
  const tooHigh = (subject: string, foundM: number, cause: Pick<Problem, 'setting' | 'featureId'>) => {
    if (foundM <= ceilingM + rounding) return [];
    const advice: Advice = {
      code: 'above-ceiling',
      message: `${subject}, ${formatHeight(foundM, units)}, is above the legal ceiling of ${ceiling}.`,
      ...cause,
    };
    if (heightSchema.safeParse(ceilingM).success)
      advice.fix = { label: `Fly at ${ceiling}`, heightM: ceilingM };
    return [advice];
  };
  const usesSetting = surveyed.length === 0 || surveyed.some((region) => region.heightM === undefined);
  return [
    ...(usesSetting ? tooHigh('The height', heightM, { setting: 'heightM' }) : []),
    ...surveyed.flatMap(({ id, name, heightM = 0 }) =>
      tooHigh(`The height of "${name}"`, heightM, { featureId: id }),
    ),
  ];
}

function speedAdvice(settings: ResolvedSettings, surveyed: Surveyed[], units: Units): Advice[] {
  const { camera, aircraft, speedMps, transitSpeedMps } = settings;
  const candidates = (surveyed.length > 0 ? surveyed : [undefined]).map((region) => ({
    region,
    ...photoFigures(settings, region),
  }));
  const quickest = candidates.reduce((a, b) => (b.photoSpacingM < a.photoSpacingM ? b : a));
  const blurriest = candidates.reduce((a, b) => (b.blurPx > a.blurPx ? b : a));
  const over = (region?: Surveyed) =>
    region && (region.heightM ?? region.frontOverlap ?? region.canopyHeightM) !== undefined
      ? ` over "${region.name}"`
      : '';
  const { minIntervalS = 0, exposureS = defaultExposureS } = camera;
  const cameraMps = minIntervalS > 0 ? quickest.photoSpacingM / minIntervalS : Infinity;
  // A controller may already hold the camera-on legs to a pace that the camera keeps.
  const slowedMps = speedLimitMps(settings, quickest);
  // With `energy` the aircraft plays no part in the plan, and may be no more than the default.
  const aircraftMps = settings.energy ? Infinity : aircraft.maxSpeedMps;
  const tooFast = (subject: string, foundMps: number) =>
    `${subject}, ${formatSpeed(foundMps, units)}, is more than the aircraft's ${formatSpeed(aircraftMps, units)}.`;

  const limits = [
    {
      code: 'camera-too-slow',
      foundMps: quickest.speedMps,
      limitMps: slowedMps <= cameraMps + rounding ? Infinity : cameraMps,
      message: `The camera cannot keep up${over(quickest.region)}: a photo is due every ${formatNumber(quickest.intervalS, 2)} s, and it needs ${minIntervalS} s.`,
    },
    {
      code: 'aircraft-too-slow',
      foundMps: speedMps,
      limitMps: aircraftMps,
      message: tooFast('The speed', speedMps),
    },
    {
      code: 'motion-blur',
      foundMps: blurriest.speedMps,
      limitMps: (blurriest.speedMps * worstBlurPx) / blurriest.blurPx,
      message: `Photos${over(blurriest.region)} blur by ${formatNumber(blurriest.blurPx, 1)} pixels at a shutter speed of 1/${Math.round(1 / exposureS)} s.`,
    },
  ];

  // One speed for all, so that a single click settles every warning.
  const safeMps = Math.floor(10 * Math.min(...limits.map(({ limitMps }) => limitMps)) + rounding) / 10;
  const fix = speedSchema.safeParse(safeMps).success && {
    fix: { label: `Slow to ${formatSpeed(safeMps, units)}`, speedMps: safeMps },
  };
  const advice: Advice[] = limits
    .filter(({ foundMps, limitMps }) => foundMps > limitMps + rounding)
    .map(({ code, message }) => ({ code, message, setting: 'speedMps', ...fix }));
  if (typeof transitSpeedMps === 'number' && transitSpeedMps > aircraftMps) {
    advice.push({
      code: 'transit-too-fast',
      setting: 'transitSpeedMps',
      message: tooFast('The transit speed', transitSpeedMps),
    });
  }
  return advice;
}
