import { zipSync } from 'fflate';
import { controllerRoute, controllers, djiFlyTimerS } from '../../../shared/controllers.ts';
import { finishOf } from '../../../shared/mission/conduct.ts';
import { djiIdentity } from '../../../shared/mission/dji-models.ts';
import { safeReturnM, type RoutePoint } from '../../../shared/mission/route.ts';
import type { Flight, Plan } from '../../../shared/plan.ts';
import type { Problem } from '../../../shared/problem.ts';
import { formatCount } from '../../../shared/units.ts';
import { flightFileName } from './file-names.ts';
import { element, xmlDocument, type Content } from './markup.ts';
import { rounded, utf8 } from './text.ts';
import {
  flyPlacemarks,
  pilotPlacemarks,
  skippedPhotos,
  startActions,
  straightAndStop,
  alongThePath,
  wpml,
} from './wpml.ts';
import type { Export, Title } from './writer.ts';

const finishActions = { land: 'autoLand', return: 'goHome', hover: 'noAction' };
const lostActions = { return: 'goBack', continue: 'goBack', hover: 'hover', land: 'landing' };
const heightMode = 'relativeToStartPoint';
const flyAircraft = { droneEnumValue: 68, droneSubEnumValue: 0 };
/** The same plan gives the same bytes, so no file carries the time of day. */
const fixedDate = new Date(2025, 0, 1, 12);
const fixedTimes = { createTime: Date.UTC(2025, 0, 1), updateTime: Date.UTC(2025, 0, 1) };

/** A DJI Pilot 2 route for each flight. Pilot 2 may rebuild the wayline from the template, so both are whole. */
export function writeDjiPilot(plan: Plan, title: Title): Export {
  const { numbers, lens } = djiIdentity(plan.settings);
  const [drone, variant, payload] = numbers;
  const routes = plan.flights.map((flight) =>
    controllerRoute(flight, plan.captures, plan.settings, 'dji-pilot'),
  );
  const files = plan.flights.map((flight, i) => {
    const route = routes[i];
    const missionConfig = wpml({
      ...conductOf(plan, flight),
      takeOffSecurityHeight: rounded(route[0].heightM, 2),
      globalTransitionalSpeed: route[0].speedMps,
      globalRTHHeight: Math.min(safeReturnM([flight]), controllers['dji-pilot'].heightM[1]),
      droneInfo: wpml({ droneEnumValue: drone, droneSubEnumValue: variant }),
      payloadInfo: wpml({ payloadEnumValue: payload, payloadSubEnumValue: 0, payloadPositionIndex: 0 }),
    });
    const placemarks = pilotPlacemarks(route, lens);
    const template = [
      wpml({ author: 'Ringroute', ...fixedTimes, missionConfig }),
      templateFolder(route, placemarks.template, lens),
    ];
    const waylines = [
      wpml({ missionConfig }),
      waylineFolder(flight, route, [startActions(route), placemarks.wayline]),
    ];
    return {
      name: flightFileName(plan, flight, title, 'dji-pilot', '.kmz'),
      bytes: kmz(template, waylines),
      flight: flight.number,
    };
  });
  const skipped = routes.flatMap(skippedPhotos);
  const rounding: Problem = {
    code: 'photos-on-rounded-corners',
    setting: 'formats',
    at: skipped[0]?.position,
    message: `DJI Pilot 2 takes no photo on a rounded corner, so the routes lack ${formatCount(skipped.length, 'photo')} at the ends of lines. Plan again for DJI Pilot 2, which stops there.`,
  };
  return { files, warnings: skipped.length > 0 ? [rounding] : [] };
}

/** A DJI Fly mission for each flight. Its template holds no route, as in the files that the app saves. */
export function writeDjiFly(plan: Plan, title: Title): Export {
  const onTimer = plan.settings.djiFlyTrigger === 'timer';
  const files = plan.flights.map((flight) => {
    const route = controllerRoute(flight, plan.captures, plan.settings, 'dji-fly');
    const missionConfig = wpml({
      ...conductOf(plan, flight),
      globalTransitionalSpeed: route[0].speedMps,
      droneInfo: wpml(flyAircraft),
    });
    const template = wpml({ author: 'Ringroute', ...fixedTimes, missionConfig });
    const waylines = [wpml({ missionConfig }), waylineFolder(flight, route, flyPlacemarks(route, onTimer))];
    return {
      name: flightFileName(plan, flight, title, 'dji-fly', '.kmz'),
      bytes: kmz(template, waylines),
      flight: flight.number,
    };
  });
  const timer: Problem = {
    code: 'start-the-timer',
    setting: 'djiFlyTrigger',
    message: `DJI Fly missions take no photos by themselves. Start a timed shot every ${djiFlyTimerS(plan.settings)} s by hand; the speed is planned to give the overlap at that interval.`,
  };
  return { files, warnings: onTimer ? [timer] : [] };
}

function conductOf(plan: Plan, flight: Flight): Record<string, Content> {
  const { lostLinkAction } = plan.settings;
  return {
    flyToWaylineMode: 'safely',
    finishAction: finishActions[finishOf(plan, flight)],
    exitOnRCLost: lostLinkAction === 'continue' ? 'goContinue' : 'executeLostAction',
    executeRCLostAction: lostActions[lostLinkAction],
  };
}

function templateFolder(route: RoutePoint[], placemarks: Content, lens?: string): Content {
  return element('Folder', [
    wpml({
      templateType: 'waypoint',
      templateId: 0,
      waylineCoordinateSysParam: wpml({ coordinateMode: 'WGS84', heightMode, positioningType: 'GPS' }),
      autoFlightSpeed: route[0].speedMps,
      globalHeight: rounded(route[0].heightM, 2),
      caliFlightEnable: 0,
      gimbalPitchMode: 'manual',
      globalWaypointHeadingParam: wpml(alongThePath),
      globalWaypointTurnMode: straightAndStop,
      globalUseStraightLine: 1,
    }),
    placemarks,
    wpml({ payloadParam: wpml({ payloadPositionIndex: 0, imageFormat: lens }) }),
  ]);
}

function waylineFolder(flight: Flight, route: RoutePoint[], placemarks: Content): Content {
  return element('Folder', [
    wpml({
      templateId: 0,
      executeHeightMode: heightMode,
      waylineId: 0,
      distance: rounded(flight.lengthM, 1),
      duration: rounded(flight.durationS, 1),
      autoFlightSpeed: route[0].speedMps,
    }),
    placemarks,
  ]);
}

function kmz(template: Content, waylines: Content): Uint8Array {
  const namespaces = {
    xmlns: 'http://www.opengis.net/kml/2.2',
    'xmlns:wpml': 'http://www.dji.com/wpmz/1.0.2',
  };
  const file = (content: Content) =>
    utf8(xmlDocument(element('kml', element('Document', content), namespaces)));
  return zipSync(
    { 'wpmz/template.kml': file(template), 'wpmz/waylines.wpml': file(waylines) },
    { mtime: fixedDate },
  );
}
