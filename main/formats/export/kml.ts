import type { Flight, Plan } from '../../../shared/plan.ts';
import { active, type Feature, type LonLat } from '../../../shared/site.ts';
import { flightColor } from '../../../shared/flight-colors.ts';
import { localFrame } from '../../geometry/local-frame.ts';
import { asDrawn } from '../../geometry/outline.ts';
import { siteProperties } from '../geojson/site-geojson.ts';
import { element, elements, xmlDocument, type Markup } from './markup.ts';
import { lonLatText, rounded, utf8 } from './text.ts';
import {
  standingWarnings,
  elevationWarnings,
  flightLabel,
  flightSummary,
  type Export,
  type Title,
} from './writer.ts';

/** As aabbggrr. */
const areaStyles = {
  region: { line: 'ff4a9e2e', fill: '334a9e2e' },
  corridor: { line: 'ff4a9e2e', fill: '00000000' },
  'no-fly': { line: 'ff2828d6', fill: '662828d6' },
  airspace: { line: 'ff0080d9', fill: '00000000' },
  fence: { line: 'ff00a5ff', fill: '00000000' },
  done: { line: 'ff999999', fill: '44999999' },
};

/** The site and every flight in one file, for Google Earth or a GIS. */
export function writeKml(plan: Plan, { name, stem }: Title): Export {
  const warnings = [
    ...standingWarnings(plan),
    ...elevationWarnings(
      plan,
      'the flights are drawn on the ground. Give it, or load terrain, to see them at their height.',
    ),
  ];
  const features = active(plan.site, 'region', 'corridor', 'no-fly', 'airspace', 'fence', 'done', 'home');
  const document = element('Document', [
    elements({ name, description: warnings.map(({ message }) => message).join(' ') || null }),
    Object.entries(areaStyles).map(([role, { line, fill }]) => style(role, line, fill)),
    plan.flights.map(({ number }) => style(`flight-${number}`, kmlColor(flightColor(number)))),
    element('Folder', [element('name', 'Site'), features.map(sitePlacemark)]),
    element('Folder', [
      element('name', 'Flights'),
      plan.flights.map((flight) => flightPlacemark(plan, flight)),
    ]),
  ]);
  const text = xmlDocument(element('kml', document, { xmlns: 'http://www.opengis.net/kml/2.2' }));
  return { files: [{ name: `${stem}.kml`, bytes: utf8(text) }], warnings };
}

/**
 * KML has no "above take-off". `relativeToGround` would show a level flight riding over every hill in its way,
 * so without home's elevation the line claims no height at all.
 */
function flightPlacemark(plan: Plan, flight: Flight): Markup {
  const { home, homeElevationM, waypoints } = flight;
  const ground = { position: home, heightM: 0 };
  const line =
    homeElevationM === null
      ? {
          tessellate: 1,
          altitudeMode: 'clampToGround',
          coordinates: coordinates(waypoints.map((w) => w.position)),
        }
      : {
          altitudeMode: 'absolute',
          coordinates: [ground, ...waypoints, ground]
            .map(({ position, heightM }) => `${lonLatText(position)},${rounded(homeElevationM + heightM, 2)}`)
            .join(' '),
        };
  return element(
    'Placemark',
    elements({
      name: flightLabel(plan, flight),
      description: flightSummary(plan, flight),
      styleUrl: `#flight-${flight.number}`,
      ExtendedData: data({ role: 'flight', flight: flight.number }),
      LineString: elements(line),
    }),
  );
}

function sitePlacemark(feature: Feature): Markup {
  const { name, ...properties } = siteProperties(feature);
  const styleUrl = feature.role === 'home' ? null : `#${feature.role}`;
  const ExtendedData = data(properties);
  return element('Placemark', [elements({ name, styleUrl, ExtendedData }), geometry(feature)]);
}

function geometry(feature: Feature): Markup {
  if (feature.role === 'home') return element('Point', element('coordinates', lonLatText(feature.position)));
  if (feature.role === 'corridor') {
    return element('LineString', elements({ tessellate: 1, coordinates: drawnCoordinates(feature.line) }));
  }
  return element(
    'Polygon',
    feature.rings.map((ring, i) =>
      element(
        i === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs',
        element('LinearRing', element('coordinates', drawnCoordinates([...ring, ring[0]]))),
      ),
    ),
  );
}

/** Google Earth joins points by the shortest line, which a long edge on the map is not. */
function drawnCoordinates(path: LonLat[]): string {
  return coordinates(asDrawn(path, localFrame(path[0])));
}

function coordinates(positions: LonLat[]): string {
  return positions.map(lonLatText).join(' ');
}

function data(values: Record<string, string | number | boolean>): Markup[] {
  return Object.entries(values).map(([name, value]) =>
    element('Data', element('value', String(value)), { name }),
  );
}

function style(id: string, line: string, fill?: string): Markup {
  const parts = { LineStyle: elements({ color: line, width: 2 }), PolyStyle: fill && element('color', fill) };
  return element('Style', elements(parts), { id });
}

function kmlColor(css: string): string {
  return `ff${css.slice(5, 7)}${css.slice(3, 5)}${css.slice(1, 3)}`;
}
