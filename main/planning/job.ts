import type { Capture, Flight } from '../../shared/plan.ts';
import type { Problem } from '../../shared/problem.ts';
import type { ResolvedSettings } from '../../shared/settings.ts';
import type { LonLat } from '../../shared/site.ts';
import type { Cost } from './cost/cost.ts';
import type { Relief } from './cost/relief.ts';
import type { View } from './coverage/view.ts';
import type { JudgedAirspace } from './zones/judge-airspace.ts';
import type { LocalFrame } from '../geometry/local-frame.ts';
import { distance, type Point, type Shape } from '../geometry/point.ts';

/** A checked site and its settings in local metres: what every stage of the pipeline reads. */
export interface Job {
  settings: ResolvedSettings;
  frame: LocalFrame;
  layers: Layer[];
  /** With `closingPass`, each layer again with the camera tilted. Legs count these on from the end of `layers`. */
  closing?: Layer[];
  blocks: Block[];
  /** Each block is finished before the next. */
  inTurn: boolean;
  /** Each flight takes a block's ground in one piece, and no camera-on legs cross. */
  tidy: boolean;
  /** The flights are one path cut in its own order, and lines keep their direction and most of their length. */
  plain: boolean;
  /** Holds finished flights against published airspace. */
  checkZones?: JudgedAirspace['check'];
  /** One for each aircraft of a fleet, or for each home of a lone aircraft. */
  vehicles: Vehicle[];
  restrictions: Restrictions;
  airspace: Airspace;
  cost: Cost;
  terrain: Terrain | null;
  /** The same ground for search. */
  relief: Relief | null;
  /** False for a pattern that is exempt from the promises of side overlap and `minPhotos`. */
  holdsOverlap: boolean;
  /** What earlier stops of the crew have flown, in this job's layers. Its photos count, so lines can end at a seam. */
  flownBefore?: { routes: Route[]; flights: Flight[] };
  /** Below 1, corners are rounded less with the camera on; see `settle`. */
  cutScale?: number;
}

/** The origin of every job's frame is the site's first home, whether or not an aircraft flies from it. */
export const firstHome: Point = { x: 0, y: 0 };

/** Ground that is photographed in one way. Its place in `Job.layers` is its place in `Plan.captures`. */
export interface Layer {
  capture: Capture;
  view: View;
  swath: Swath;
  /** Promise 5: how many photos each spot of the target is in. */
  minPhotos: number;
  /** How far above the ground the overlaps and `minPhotos` hold. */
  canopyM: number;
  /** The regions, less no-fly zones with their margin and ground that is done. */
  target: Shape;
  /** The same ground region by region. Neighbours may overlap. */
  regions: Region[];
  /** In a crosshatch, the layer whose lines this one crosses at right angles. */
  crosses?: number;
}

export interface Region {
  id: string;
  name: string;
  target: Shape;
  corridor?: { line: Point[]; widthM: number };
  /** An index into `Job.blocks`. */
  block: number;
  /** The pilot's own choices for it. */
  pattern?: 'grid' | 'rings';
  gridAngleDeg?: number;
}

/** Regions less than a line spacing apart, which are finished together. Out of turn, the whole site is one. */
export interface Block {
  /** 1 is flown first. */
  sequence: number | null;
  /** It shares no flight with another block. */
  ownFlights: boolean;
  /** The corner that it is started from. */
  start?: Point;
  /** The only aircraft that may fly it. */
  aircraft: number | null;
}

/** What a camera-on leg is sure to image, wherever along it the trigger fires. */
export interface Swath {
  halfWidthM: number;
  /** How far past the leg's ends. Negative with little front overlap or a tilted camera. */
  reachM: number;
  /** The most that neighbouring lines may be apart. */
  spacingM: number;
  /** A shorter leg may pass without a photo. */
  shortestLegM: number;
}

/** The zones and fences as the pilot gave them. */
export interface Restrictions {
  noFly: Shape;
  marginM: number;
  fence: Shape | null;
}

/** An aircraft at a home. */
export interface Vehicle {
  /** An index into the fleet; 0 without one. */
  aircraft: number;
  home: Point;
  /** What one flight may use; Infinity is unlimited. */
  budgetJ: number;
  /** The full battery, reserve included. */
  batteryJ: number;
  /** How many flights the aircraft can make from all its homes together; Infinity is unlimited. */
  batteries: number;
}

/** Where the aircraft may be: outside no-fly zones and their margin, inside the fences. */
export interface Airspace {
  allows(point: Point): boolean;
  clear(a: Point, b: Point): boolean;
  /** The corners between `a` and `b` on the shortest allowed way; null when there is no way. */
  way(a: Point, b: Point): Point[] | null;
  /** The allowed pieces of a path, in order. */
  clip(path: Point[]): Point[][];
  /** The nearest allowed point, if there is one within `withinM`. */
  snap(point: Point, withinM: number): Point | null;
  /** Where this airspace is only a preference (`keepInside`, or not crossing a line), the one that really binds. */
  wider?: Airspace;
}

/** Ground above sea level, in metres; NaN where it is not known. */
export interface Terrain {
  elevationM(position: LonLat): number;
  /** The distance between the source's samples. */
  cellM: number;
  /** The files that it comes from, for messages. */
  name: string;
  /** Doubts about the files, such as an inexact datum shift. */
  warnings: Problem[];
}

/** A path in allowed airspace, flown with the camera on, in either direction. */
export interface Stroke {
  points: Point[];
  /** A ring, which may be entered anywhere. Its closing point is not repeated. */
  closed: boolean;
  /** Indices into `Job.layers` and `Job.blocks`. */
  layer: number;
  block: number;
}

/** One flight seen from above, from home to home. */
export interface Route {
  /** An index into `Job.vehicles`. */
  vehicle: number;
  points: Point[];
  /** For each leg, the layer that it photographs, or null with the camera off. */
  layers: (number | null)[];
}

/** Whether one aircraft has several homes. */
export function crewMoves({ settings, vehicles }: Pick<Job, 'settings' | 'vehicles'>): boolean {
  return !settings.fleet && vehicles.length > 1;
}

/** The index of a flight's aircraft, at the home that is nearest to where the flight starts. */
export function vehicleOf(job: Job, flight: Pick<Flight, 'aircraft' | 'home'>): number {
  if (!crewMoves(job)) return flight.aircraft;
  const start = job.frame.toMetres(flight.home);
  const awayM = job.vehicles.map(({ home }) => distance(home, start));
  return awayM.indexOf(Math.min(...awayM));
}

/** All that a leg may photograph, in the order of `Plan.captures`. */
export function flownLayers({ layers, closing }: Job): Layer[] {
  return closing ? [...layers, ...closing] : layers;
}
