import { stepLengthM, type RoutePoint } from '../../../shared/mission/route.ts';
import { element, elements, type Content, type Markup } from './markup.ts';
import { lonLatText, rounded } from './text.ts';

/** Elements in DJI's namespace, in the order given. */
export function wpml(entries: Record<string, Content>): Markup[] {
  return elements(entries, 'wpml:');
}

export const straightAndStop = 'toPointAndStopWithDiscontinuityCurvature';
export const alongThePath = {
  waypointHeadingMode: 'followWayline',
  waypointHeadingAngle: 0,
  waypointPoiPoint: '0.000000,0.000000,0.000000',
  waypointHeadingPathMode: 'followBadArc',
};

/** A leg must be longer than the turns at its two ends, so together they get this share of it at most. */
const turnShareOfLeg = 0.98;
/** DJI's smallest turn distance. */
const leastTurnM = 0.2;

interface Action {
  func: 'gimbalRotate' | 'takePhoto';
  params: Record<string, Content>;
}

interface ActionGroup {
  /** The last waypoint that the group spans. */
  end: number;
  trigger: Record<string, Content>;
  actions: Action[];
}

/** The same waypoints for Pilot 2's two files, with a distance trigger over each run of photos. */
export function pilotPlacemarks(
  route: RoutePoint[],
  lens?: string,
): { template: Markup[]; wayline: Markup[] } {
  const groups = numbered(
    route.map((point, i) => {
      const aim = aimGimbal(point.gimbalPitchDeg, true);
      // A rounded corner is never reached.
      const onArrival =
        turnM(route, i) > 0 ? [] : arrivalGroup(route, i, aim, point.photo && takePhoto(lens));
      if (!point.photo || !point.capture) return onArrival;
      let end = i + 1;
      while (end < route.length - 1 && !route[end].photo) end++;
      const trigger = {
        actionTriggerType: 'multipleDistance',
        actionTriggerParam: rounded(point.capture.photoSpacingM, 3),
      };
      // As in DJI's own mapping routes, the gimbal is aimed afresh for every photo.
      return [...onArrival, { end, trigger, actions: [aim, takePhoto(lens)] }];
    }),
  );
  const turns = route.map((_, i) => turnParam(turnM(route, i)));
  return {
    wayline: route.map((point, i) => waylinePlacemark(point, i, turns[i], groups[i])),
    template: route.map((point, i) =>
      placemark(point, groups[i], {
        index: i,
        ellipsoidHeight: rounded(point.heightM, 2),
        height: rounded(point.heightM, 2),
        waypointSpeed: point.speedMps,
        waypointTurnParam: turns[i],
        useGlobalHeight: 0,
        useGlobalSpeed: 0,
        useGlobalHeadingParam: 1,
        useGlobalTurnParam: 0,
        useStraightLine: 1,
      }),
    ),
  };
}

/** What Pilot 2 does before the route, and again after an interruption. */
export function startActions(route: RoutePoint[]): Markup[] {
  return wpml({ startActionGroup: actionElements([aimGimbal(route[0].gimbalPitchDeg, true)]) });
}

/** Where a run of photos starts or ends on a rounded corner, as it may in a plan made for another controller. */
export function skippedPhotos(route: RoutePoint[]): RoutePoint[] {
  return route.filter((point, i) => point.photo && turnM(route, i) > 0);
}

/** DJI Fly has no working interval trigger, and curves any path that does not stop at each waypoint. */
export function flyPlacemarks(route: RoutePoint[], onTimer: boolean): Markup[] {
  const groups = numbered(
    route.map((point, i) =>
      arrivalGroup(route, i, aimGimbal(point.gimbalPitchDeg, false), point.photo && !onTimer && takePhoto()),
    ),
  );
  return route.map((point, i) => waylinePlacemark(point, i, turnParam(0), groups[i]));
}

function waylinePlacemark(point: RoutePoint, index: number, turn: Content, groups: Content): Markup {
  const { waypointHeadingPathMode, ...heading } = alongThePath;
  return placemark(point, groups, {
    index,
    executeHeight: rounded(point.heightM, 2),
    waypointSpeed: point.speedMps,
    waypointHeadingParam: wpml({ ...heading, waypointHeadingAngleEnable: 0, waypointHeadingPathMode }),
    waypointTurnParam: turn,
    useStraightLine: 1,
  });
}

function placemark(point: RoutePoint, groups: Content, entries: Record<string, Content>): Markup {
  const place = element('Point', element('coordinates', lonLatText(point.position)));
  return element('Placemark', [place, wpml(entries), groups]);
}

function turnM(route: RoutePoint[], i: number): number {
  const point = route[i];
  if (point.roundM === 0 || i === 0 || i === route.length - 1) return 0;
  const shares = [route[i - 1], route[i + 1]].map(
    (other) => (turnShareOfLeg * stepLengthM(point, other)) / (point.roundM + other.roundM),
  );
  const fittedM = point.roundM * Math.min(1, ...shares);
  return fittedM < leastTurnM ? 0 : rounded(fittedM, 3);
}

function turnParam(distanceM: number): Markup[] {
  return wpml({
    waypointTurnMode: distanceM > 0 ? 'coordinateTurn' : straightAndStop,
    waypointTurnDampingDist: distanceM,
  });
}

function takePhoto(lens?: string): Action {
  const params = { payloadPositionIndex: 0, useGlobalPayloadLensIndex: 0, payloadLensIndex: lens };
  return { func: 'takePhoto', params };
}

/** `straightAhead` also turns the gimbal in line with the nose, which a Mini 4 refuses to do. */
function aimGimbal(pitchDeg: number, straightAhead: boolean): Action {
  const params = {
    gimbalHeadingYawBase: 'aircraft',
    gimbalRotateMode: 'absoluteAngle',
    gimbalPitchRotateEnable: 1,
    gimbalPitchRotateAngle: pitchDeg,
    gimbalRollRotateEnable: 0,
    gimbalRollRotateAngle: 0,
    gimbalYawRotateEnable: Number(straightAhead),
    gimbalYawRotateAngle: 0,
    gimbalRotateTimeEnable: 0,
    gimbalRotateTime: 0,
    payloadPositionIndex: 0,
  };
  return { func: 'gimbalRotate', params };
}

function arrivalGroup(route: RoutePoint[], i: number, aim: Action, photo: Action | false): ActionGroup[] {
  const turns = route[i].gimbalPitchDeg !== route[i - 1]?.gimbalPitchDeg;
  // The photo that ends a run is taken before the gimbal turns.
  const endsRun = i > 0 && !route[i].capture;
  const actions = (endsRun ? [photo, turns && aim] : [turns && aim, photo]).filter(
    (action) => action !== false,
  );
  return actions.length > 0 ? [{ end: i, trigger: { actionTriggerType: 'reachPoint' }, actions }] : [];
}

function actionElements(actions: Action[]): Markup[] {
  return actions.flatMap(({ func, params }, actionId) =>
    wpml({ action: wpml({ actionId, actionActuatorFunc: func, actionActuatorFuncParam: wpml(params) }) }),
  );
}

/** Each waypoint's groups as elements, with ids that are unique in the file. */
function numbered(groupsByWaypoint: ActionGroup[][]): Markup[][] {
  let id = 0;
  return groupsByWaypoint.map((groups, start) =>
    groups.map(({ end, trigger, actions }) =>
      element('wpml:actionGroup', [
        wpml({
          actionGroupId: id++,
          actionGroupStartIndex: start,
          actionGroupEndIndex: end,
          actionGroupMode: 'sequence',
          actionTrigger: wpml(trigger),
        }),
        actionElements(actions),
      ]),
    ),
  );
}
