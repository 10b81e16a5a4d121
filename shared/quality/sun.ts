import timeZoneAt from '@photostructure/tz-lookup';
import { getPosition, getTimes } from 'suncalc';
import { captureOf } from '../capture.ts';
import { footprintOffsetsM } from '../photos.ts';
import { totalsOf, type Plan } from '../plan.ts';
import type { Problem } from '../problem.ts';
import { usualSwapS } from '../setting-groups/fleet.ts';
import type { ResolvedSettings } from '../settings.ts';
import type { LonLat } from '../site.ts';
import { formatDuration } from '../units.ts';

/** Below this, long shadows hide the ground and move between photos. */
export const leastSunDeg = 30;

const minuteMs = 60_000;
const dayMinutes = 1440;

/** Minutes from the site's midnight. Near the poles they may pass either end of the day. */
type Span = [from: number, to: number];

export interface SunDay {
  /** Null at sea, and where the system does not know the zone. */
  zone: string | null;
  /** The site's clocks less UTC. */
  offsetMin: number;
  noonMin: number;
  highestDeg: number;
  polar: 'day' | 'night' | null;
  /** When the sun is over an altitude; null if it never is. */
  over(altitudeDeg: number): Span | null;
}

/** The sun's course on a date of the site's own calendar, whatever the time zone of this computer. */
export function sunDay([lon, lat]: LonLat, date: string): SunDay {
  const utcMidnightMs = Date.parse(date);
  const { zone, offsetMin } = clocksAt([lon, lat], utcMidnightMs + (720 - 4 * lon) * minuteMs);
  const midnightMs = utcMidnightMs - offsetMin * minuteMs;
  const at = (minute: number) => new Date(midnightMs + minute * minuteMs);
  const { solarNoon, alwaysUp, alwaysDown } = getTimes(at(dayMinutes / 2), lat, lon);
  const noonMin = Math.round((solarNoon.getTime() - midnightMs) / minuteMs);
  const firstMin = noonMin - dayMinutes / 2;
  const altitudesDeg = Array.from(
    { length: dayMinutes },
    (_, i) => getPosition(at(firstMin + i), lat, lon).altitude,
  );
  return {
    zone,
    offsetMin,
    noonMin,
    highestDeg: Math.max(...altitudesDeg),
    polar: alwaysUp ? 'day' : alwaysDown ? 'night' : null,
    over(altitudeDeg) {
      const minutes = altitudesDeg.flatMap((deg, i) => (deg > altitudeDeg ? firstMin + i : []));
      return minutes.length > 1 ? [minutes[0], minutes[minutes.length - 1]] : null;
    },
  };
}

/**
 * The hot spot is the glare round the aircraft's own shadow. It can be in a photo once the sun is as near the zenith
 * as the photo's farthest corner is to straight down: half the diagonal field of view, and more with a tilted camera.
 */
export function hotSpotFromDeg(settings: ResolvedSettings): number {
  const corners = footprintOffsetsM({ headingDeg: 0, aboveGroundM: 1 }, captureOf(settings));
  return (Math.atan2(1, Math.max(...corners.map((corner) => Math.hypot(...corner)))) * 180) / Math.PI;
}

export interface SunAdvice {
  summary: string;
  /** Each a term and its value. */
  facts: [string, string][];
  warnings: Problem[];
  /** Which clock the times are by. */
  clock: string;
}

/** What the app and the briefing say of the light, for a plan with flights. */
export function sunAdvice(plan: Pick<Plan, 'flights' | 'settings'>, date: string): SunAdvice {
  const day = sunDay(plan.flights[0].home, date);
  const good = day.over(leastSunDeg);
  const hotDeg = hotSpotFromDeg(plan.settings);
  const hot = day.over(hotDeg);
  const clear = good && hot ? outside(good, hot) : [];
  // Only a fleet's timetable allows for changing batteries.
  const jobS = totalsOf(plan).finishS + (plan.settings.fleet ? 0 : usualSwapS * (plan.flights.length - 1));

  const facts: [string, string][] = [[`Sun over ${leastSunDeg}°`, good ? spanText(good) : 'Never']];
  if (clear.length > 0) facts.push(['No hot spot', clear.map(spanText).join(', ')]);
  if (day.polar !== 'night')
    facts.push(['Highest', `${Math.floor(day.highestDeg)}° at ${timeText(day.noonMin)}`]);

  const warnings: string[] = [];
  if (day.polar === 'night') warnings.push('The sun does not rise on this day.');
  else if (!good) {
    const course = day.polar === 'day' ? 'does not set, but stays' : 'stays';
    warnings.push(
      `The sun ${course} under ${leastSunDeg}°, so shadows are long. Fly around ${timeText(day.noonMin)}, or under even cloud.`,
    );
  } else if (jobS > secondsOf(good)) {
    warnings.push(
      `The job takes about ${formatDuration(jobS)}, and the sun is over ${leastSunDeg}° for ${formatDuration(secondsOf(good))}. Spread it over more days or aircraft.`,
    );
  }
  if (hot) {
    const fits = clear.some((span) => secondsOf(span) >= jobS);
    const advice = fits
      ? 'Fly before or after, or under cloud.'
      : clear.length > 0
        ? `The job takes about ${formatDuration(jobS)}, too long to fit before or after: split it, or fly under cloud.`
        : 'Fly under cloud.';
    warnings.push(
      `Hot spot ${spanText(hot)}: with the sun over ${Math.round(hotDeg)}°, glare round the aircraft’s shadow can be in the photos. ${advice}`,
    );
  }
  return {
    summary: good ? `Over ${leastSunDeg}° ${spanText(good)}` : `Never over ${leastSunDeg}°`,
    facts,
    warnings: warnings.map((message) => ({ code: 'sun', message })),
    clock: clockText(day),
  };
}

/** The look-up can be wrong near a border, so the offset is always shown, and the times are true by it. */
function clocksAt([lon, lat]: LonLat, atMs: number): Pick<SunDay, 'zone' | 'offsetMin'> {
  const timeZone = timeZoneAt(lat, lon);
  try {
    const text = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }).format(atMs);
    const [, sign = '+', hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(text) ?? [];
    const offsetMin = (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes));
    return { zone: timeZone.startsWith('Etc/') ? null : timeZone, offsetMin };
  } catch {
    // The zone is newer than the system's list.
    return { zone: null, offsetMin: 60 * Math.round(lon / 15) };
  }
}

function clockText({ zone, offsetMin }: SunDay): string {
  const offset = timeText(Math.abs(offsetMin)).replace(/^0|:00$/g, '');
  const utc = offsetMin === 0 ? 'UTC' : `UTC${offsetMin < 0 ? '−' : '+'}${offset}`;
  return zone
    ? `Times are ${utc} (${zone.replaceAll('_', ' ')}), going by the site’s position. Near a border, clocks may differ.`
    : `Times are ${utc}, going by the site’s longitude. Clocks there may differ.`;
}

function outside([from, to]: Span, cut: Span): Span[] {
  const sides: Span[] = [
    [from, cut[0]],
    [cut[1], to],
  ];
  return sides.filter((side) => side[1] > side[0]);
}

function secondsOf([from, to]: Span): number {
  return 60 * (to - from);
}

function spanText([from, to]: Span): string {
  return to - from >= dayMinutes - 1 ? 'all day' : `${timeText(from)}–${timeText(to)}`;
}

function timeText(minute: number): string {
  return new Date(minute * minuteMs).toISOString().slice(11, 16);
}
