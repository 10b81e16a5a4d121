import type { Feature, FeatureCollection, LineString, Point } from 'geojson';
import { poseAtDistance, type Track } from '../../shared/photos.ts';
import type { LonLat } from '../../shared/site.ts';
import { unwrap } from '../map/antimeridian.ts';

/** The map draws rhumb lines and aircraft fly geodesics. Over this length they part by 2 cm at 77° S. */
const longestDrawnM = 500;
/** An arrow on a sharper corner than this would point along neither leg. */
const sharpTurnDeg = 25;

/** Each flight as lines that end wherever the camera goes on or off. */
export function flightLines(tracks: Track[]): FeatureCollection<LineString> {
  return cutWhere(tracks, (track, leg) => cameraOn(track, leg) !== cameraOn(track, leg - 1));
}

/** Each flight as lines that end at sharp corners, to carry the arrows. */
export function straightStretches(tracks: Track[]): FeatureCollection<LineString> {
  return cutWhere(tracks, ({ headingsDeg }, leg) => {
    const turnDeg = Math.abs(headingsDeg[leg] - headingsDeg[leg - 1]);
    return Math.min(turnDeg, 360 - turnDeg) > sharpTurnDeg;
  });
}

/**
 * A place for each flight's number, so that telling flights apart never rests on colour alone. It is a third of
 * the way along, since halfway is often the middle of a field, under its name.
 */
export function numberSpots(tracks: Track[]): FeatureCollection<Point> {
  const features = tracks.map((track): Feature<Point> => ({
    type: 'Feature',
    properties: { flight: track.flight.number },
    geometry: { type: 'Point', coordinates: poseAtDistance(track, track.flight.lengthM / 3).position },
  }));
  return { type: 'FeatureCollection', features };
}

/** The part of a flight that lies behind the aircraft. */
export function flownLine(track: Track, alongM: number): LineString {
  const { leg, position } = poseAtDistance(track, alongM);
  return lineOf([...pathOf(track, 0, leg), position]);
}

function cutWhere(
  tracks: Track[],
  startsLine: (track: Track, leg: number) => boolean,
): FeatureCollection<LineString> {
  const features: Feature<LineString>[] = [];
  for (const track of tracks) {
    const { number, legs } = track.flight;
    for (let from = 0, to = 1; from < legs.length; to++) {
      if (to < legs.length && !startsLine(track, to)) continue;
      const properties = { flight: number, cameraOn: cameraOn(track, from) };
      features.push({ type: 'Feature', properties, geometry: lineOf(pathOf(track, from, to)) });
      from = to;
    }
  }
  return { type: 'FeatureCollection', features };
}

function cameraOn({ flight }: Track, leg: number): boolean {
  return flight.legs[leg].capture !== null;
}

/** The way from one waypoint to a later one. */
function pathOf(track: Track, from: number, to: number): LonLat[] {
  const { alongM, flight } = track;
  const points = [flight.waypoints[from].position];
  for (let leg = from; leg < to; leg++) {
    for (let atM = alongM[leg] + longestDrawnM; atM < alongM[leg + 1]; atM += longestDrawnM) {
      points.push(poseAtDistance(track, atM).position);
    }
    points.push(flight.waypoints[leg + 1].position);
  }
  return points;
}

function lineOf(points: LonLat[]): LineString {
  return { type: 'LineString', coordinates: unwrap(points) };
}
