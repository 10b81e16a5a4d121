import type { Flight, Plan } from '../../../shared/plan.ts';
import { active, type LonLat } from '../../../shared/site.ts';
import { element, elements, xmlDocument, type Content, type Markup } from './markup.ts';
import { degrees, rounded, utf8 } from './text.ts';
import {
  standingWarnings,
  elevationWarnings,
  flightLabel,
  flightSummary,
  type Export,
  type Title,
} from './writer.ts';

/** The homes, and a route for each flight. GPX elevations are above sea level, or absent. */
export function writeGpx(plan: Plan, { name, stem }: Title): Export {
  const warnings = [
    ...standingWarnings(plan),
    ...elevationWarnings(
      plan,
      'the points have no elevation. Their descriptions give the height above home.',
    ),
  ];
  const content = [
    element('metadata', elements({ name, desc: warnings.map(({ message }) => message).join(' ') || null })),
    active(plan.site, 'home').map((home) => point('wpt', home.position, { name: home.name })),
    plan.flights.map((flight) => route(plan, flight)),
  ];
  const attributes = { version: '1.1', creator: 'Ringroute', xmlns: 'http://www.topografix.com/GPX/1/1' };
  return {
    files: [{ name: `${stem}.gpx`, bytes: utf8(xmlDocument(element('gpx', content, attributes))) }],
    warnings,
  };
}

function route(plan: Plan, flight: Flight): Markup {
  const { number, homeElevationM, waypoints, legs } = flight;
  return element('rte', [
    elements({ name: flightLabel(plan, flight), desc: flightSummary(plan, flight), number }),
    waypoints.map(({ position, heightM }, i) =>
      point('rtept', position, {
        ele: homeElevationM === null ? null : rounded(homeElevationM + heightM, 2),
        name: `${number}-${i + 1}`,
        desc: `${rounded(heightM, 2)} m above home, camera ${(legs[i]?.capture ?? null) === null ? 'off' : 'on'}`,
      }),
    ),
  ]);
}

function point(tag: string, [lon, lat]: LonLat, entries: Record<string, Content>): Markup {
  // GPX longitudes stop just short of 180.
  return element(tag, elements(entries), { lat: degrees(lat), lon: degrees(lon).replace(/^180/, '-180') });
}
