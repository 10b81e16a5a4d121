import type { Flight } from '../../../shared/plan.ts';
import { worded, type Problem } from '../../../shared/problem.ts';
import type { FeatureOf, ZoneFeature } from '../../../shared/site.ts';
import { formatHeight, formatLength } from '../../../shared/units.ts';
import { nearM } from '../../../shared/zone-bounds.ts';
import { limitsText } from '../../../shared/zone.ts';

const doubt =
  ' The ground’s elevation is not known, so its floor may be within reach: load terrain, or give home’s elevation.';

function titleOf({ name, zone }: ZoneFeature): string {
  return `"${name}" (${[zone.kind, limitsText(zone), zone.times].filter(Boolean).join('; ')})`;
}

function about({ id }: ZoneFeature, code: string, message: string): Problem {
  return { code, featureId: id, message };
}

export function shutIn(feature: ZoneFeature, home: FeatureOf<'home'> | undefined, inDoubt: boolean): Problem {
  const where = `inside the no-fly zone ${titleOf(feature)}.${inDoubt ? doubt : ''}`;
  return home
    ? { ...about(feature, 'home-in-no-fly', `The home "${home.name}" is ${where}`), at: home.position }
    : about(feature, 'nothing-to-survey', `Nothing is left to survey: all of the ground is ${where}`);
}

export function takesGround(feature: ZoneFeature, inDoubt: boolean): Problem {
  const message = `The ground in the no-fly zone ${titleOf(feature)} is left out of the survey.`;
  return about(feature, 'zone-takes-ground', message + (inDoubt ? doubt : ''));
}

export function passes(feature: ZoneFeature, under: boolean, groundIsKnown: boolean): Problem {
  const advice = under
    ? 'Do not climb there, or set a higher return height.'
    : 'Do not descend or land there.';
  const level = groundIsKnown ? '' : ' This takes the ground as level with home; load terrain to be sure.';
  const message = `The plan passes ${under ? 'under' : 'over'} ${titleOf(feature)}. ${advice}${level}`;
  return about(feature, 'zone-passed', message);
}

export function needsPermission(feature: ZoneFeature, inDoubt: boolean): Problem {
  const message = `The plan ${inDoubt ? 'may enter' : 'enters'} ${titleOf(feature)}, which needs permission. Mark it as cleared once you have that.`;
  return about(feature, 'zone-needs-permission', message + (inDoubt ? doubt : ''));
}

export function overCap(feature: ZoneFeature, heightM: number): Problem {
  return {
    code: 'zone-over-cap',
    featureId: feature.id,
    ...worded(
      (units) =>
        `The plan, with its return to home, reaches ${formatHeight(Math.ceil(heightM), units)} above the ground in ${titleOf(feature)}, which is over its ceiling. Fly lower, or get permission for this height; even a lower flight needs it.`,
    ),
  };
}

export function exempted(feature: ZoneFeature): Problem {
  const message = `The plan enters ${titleOf(feature)}, where flight is forbidden, because it is marked as cleared.`;
  return about(feature, 'zone-exempted', message);
}

export function entered(feature: ZoneFeature, { number }: Flight): Problem {
  const message = `Flight ${number}, or its return to home, enters ${titleOf(feature)}. Fly lower, or draw a no-fly zone over it.`;
  return about(feature, 'in-no-fly', message);
}

export function beyondKnown({ number }: Flight): Problem {
  return {
    code: 'airspace-unknown',
    ...worded(
      (units) =>
        `Flight ${number} goes over ${formatLength(nearM, units)} from the site to get round a zone, and the airspace out there was not checked. Plan the ground on each side of the zone from a home of its own.`,
    ),
  };
}
