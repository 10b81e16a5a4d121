import { controllerRoute } from '../../../shared/controllers.ts';
import { course } from '../../../shared/geo/geodesy.ts';
import type { RoutePoint } from '../../../shared/mission/route.ts';
import type { Plan } from '../../../shared/plan.ts';
import { flightFileName } from './file-names.ts';
import { degrees, rounded, utf8 } from './text.ts';
import type { Export, Title } from './writer.ts';

const actionSlots = 15;
const action = { none: -1, photo: 1, tilt: 5 };
const off = -1;
const aboveTakeOff = 0;
const gimbalMode = { byActions: 0, interpolate: 2 };

const header = [
  'latitude,longitude,altitude(m),heading(deg),curvesize(m),rotationdir,gimbalmode,gimbalpitchangle',
  ...Array.from({ length: actionSlots }, (_, i) => `actiontype${i + 1},actionparam${i + 1}`),
  'altitudemode,speed(m/s),poi_latitude,poi_longitude,poi_altitude(m),poi_altitudemode',
  'photo_timeinterval,photo_distinterval',
].join(',');

/** A Litchi Mission Hub CSV for each flight. */
export function writeLitchi(plan: Plan, title: Title): Export {
  const files = plan.flights.map((flight) => {
    const route = controllerRoute(flight, plan.captures, plan.settings, 'litchi');
    return {
      name: flightFileName(plan, flight, title, 'litchi', '.csv'),
      bytes: utf8([header, ...route.map(row), ''].join('\r\n')),
      flight: flight.number,
    };
  });
  return { files, warnings: [] };
}

function row(point: RoutePoint, i: number, route: RoutePoint[]): string {
  const { position, heightM, gimbalPitchDeg, capture } = point;
  const pitchDeg = Math.round(gimbalPitchDeg);
  const actions = [];
  if (gimbalPitchDeg !== route[i - 1]?.gimbalPitchDeg) actions.push([action.tilt, pitchDeg]);
  // The distance interval belongs to one leg and may count from its start, so a short leg needs its own photo.
  if (point.photo || capture) actions.push([action.photo, 0]);
  // The photo that ends a run is taken before the gimbal turns.
  if (!capture && i > 0) actions.reverse();
  while (actions.length < actionSlots) actions.push([action.none, 0]);
  // Interpolation holds one pitch even if actions are skipped, but between two it would tilt along a line.
  const onePitch = route.every((each) => each.gimbalPitchDeg === gimbalPitchDeg);
  return [
    [degrees(position[1]), degrees(position[0]), rounded(heightM, 2), headingDeg(route, i)],
    [0, 0, onePitch ? gimbalMode.interpolate : gimbalMode.byActions, pitchDeg],
    actions,
    [aboveTakeOff, point.speedMps, 0, 0, 0, 0],
    [off, capture ? rounded(capture.photoSpacingM, 2) : off],
  ]
    .flat(2)
    .join(',');
}

/** Of the leg that leaves, from 0 up to 360; at the end, of the one that arrives. */
function headingDeg(route: RoutePoint[], i: number): number {
  const from = Math.min(i, route.length - 2);
  return (Math.round(course(route[from].position, route[from + 1].position).bearingDeg) + 360) % 360;
}
