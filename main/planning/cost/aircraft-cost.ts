import { cameraPauseS } from '../../../shared/controllers.ts';
import type { Capture } from '../../../shared/plan.ts';
import { turnDeg, type Point } from '../../geometry/point.ts';
import { cutLimitM, plainCorner, roundedCorner, roundsCorners } from '../energy/corners.ts';
import {
  cruiseJ,
  hover,
  landingOutlay,
  levelOutlay,
  levelSpeedMps,
  takeOffOutlay,
  type Dynamics,
} from '../energy/motion.ts';
import { airspeedMps, downwind, windOnLeg } from '../energy/wind.ts';
import type { Cost } from './cost.ts';
import type { Relief } from './relief.ts';

/** Steps of the cosine between a leg and the wind, to each side of 0: a step changes the price by about 0.2 %. */
const windSteps = 256;
/** The table's slopes, to each side of level. Past the steepest, the rate of climb decides and the price is linear. */
const slopeSteps = 32;
const steepestSlope = 0.8;
/** Samples of the ground along a leg, for each step of the relief. Fewer follow the tolerance band's smoothing. */
const samplesPerStep = 0.6;
const stepsPerDegree = 4;
/** Search does not know how long the legs at a corner will be. It counts on this share of a spacing to turn in. */
const turningRoomShare = 0.25;

/** An aircraft's costs in wind and over hills, from tables of the model that flies the finished flights. */
export function aircraftCost(dynamics: Dynamics, captures: Capture[], relief: Relief | null): Cost {
  const { settings } = dynamics;
  const wind = settings.wind.speedMps > 0 ? downwind(settings) : { x: 0, y: 0 };
  const tables = [null, ...captures].map((capture) => metreCosts(dynamics, capture, relief !== null));

  /** `back` is the share of the price that is taken from flying the other way. */
  const priced = (a: Point, b: Point, layer: number | null, back: number): number => {
    const dx = b.x - a.x;
    const dy = b.y - a.y;
    const lengthM = Math.sqrt(dx * dx + dy * dy);
    if (lengthM === 0) return 0;
    const table = tables[layer === null ? 0 : layer + 1];
    const heading = Math.round(((dx * wind.x + dy * wind.y) / lengthM) * windSteps);
    const out = table(heading);
    const home = back ? table(-heading) : out;
    if (!relief) return lengthM * (out[0] + back * (home[0] - out[0]));
    const count = Math.ceil((lengthM * samplesPerStep) / relief.stepM);
    let sumJ = 0;
    for (let i = 1, fromM = relief.elevationM(a.x, a.y); i <= count; i++) {
      const toM = relief.elevationM(a.x + (dx * i) / count, a.y + (dy * i) / count);
      const slope = ((toM - fromM) * count) / lengthM || 0;
      sumJ += back ? (1 - back) * onSlope(out, slope) + back * onSlope(home, -slope) : onSlope(out, slope);
      fromM = toM;
    }
    return (sumJ * lengthM) / count;
  };

  const turns = turnCosts(dynamics, captures[0]);
  const { heightM } = captures[0];
  const upAndDownJ = (m: number) => takeOffOutlay(dynamics, m).joules + landingOutlay(dynamics, m).joules;
  const levelJ = (heading: number) => tables[1](heading)[relief ? slopeSteps : 0];
  const heightJPerM = (upAndDownJ(2 * heightM) - upAndDownJ(heightM)) / heightM / 2;
  return {
    legJ: (a, b, layer) => priced(a, b, layer, 0),
    eitherWayJ: (a, b, layer) => priced(a, b, layer, 0.5),
    turnJ: (before, at, after) => turns[Math.round(turnDeg(before, at, after) * stepsPerDegree)],
    heightChangeJ: (metres) => heightJPerM * Math.abs(metres),
    // Setting off from over home and stopping there again make one full stop.
    flightJ: upAndDownJ(heightM) + turns[180 * stepsPerDegree],
    metreJ: Math.min(levelJ(0), (levelJ(windSteps) + levelJ(-windSteps)) / 2),
    relief,
  };
}

/** For a heading against the wind, what a metre costs on each slope. Each is worked out when first asked for. */
function metreCosts(dynamics: Dynamics, capture: Capture | null, sloping: boolean) {
  const wind = downwind(dynamics.settings);
  const rows = new Array<Float64Array | undefined>(2 * windSteps + 1).fill(undefined);
  const rowFor = (heading: number) => {
    const cos = heading / windSteps;
    const sin = Math.sqrt(1 - cos * cos);
    const to = { x: wind.x * cos - wind.y * sin, y: wind.x * sin + wind.y * cos };
    return Float64Array.from({ length: sloping ? 2 * slopeSteps + 1 : 1 }, (_, step) => {
      const z = sloping ? (step / slopeSteps - 1) * steepestSlope : 0;
      return cruiseJ(dynamics, { x: 0, y: 0, z: 0 }, { ...to, z }, capture);
    });
  };
  return (heading: number) => (rows[heading + windSteps] ??= rowFor(heading));
}

function onSlope(row: Float64Array, slope: number): number {
  const at = (slope / steepestSlope + 1) * slopeSteps;
  const step = Math.max(0, Math.min(2 * slopeSteps - 1, Math.floor(at)));
  return row[step] + (row[step + 1] - row[step]) * (at - step);
}

/**
 * What a corner adds to flying both legs at speed. In wind that depends on direction; a flight comes back as
 * far as it goes, so this is the mean over directions.
 */
function turnCosts(dynamics: Dynamics, capture: Capture): Float64Array {
  const { settings, power } = dynamics;
  const cosines = settings.wind.speedMps === 0 ? [0] : [-0.92, -0.38, 0.38, 0.92];
  const rounds = roundsCorners(settings);
  const roomM = capture.spacingM * turningRoomShare;
  const pauseJ = hover(dynamics, cameraPauseS(settings)).joules;
  const extras = cosines.map((cosine) => {
    const wind = windOnLeg(settings, cosine);
    const speedMps = levelSpeedMps(dynamics, wind, capture);
    return (degrees: number) => {
      const corner = rounds
        ? roundedCorner(settings, degrees, speedMps, cutLimitM(capture), roomM)
        : plainCorner(settings, degrees, speedMps, roomM);
      const lengthM = 2 * corner.roundM + speedMps ** 2 / settings.aircraft.accelerationMps2;
      const steadyJ = (power.levelW(airspeedMps(speedMps, wind)) * lengthM) / speedMps;
      return levelOutlay(dynamics, wind, lengthM, speedMps, corner, corner).joules - steadyJ + pauseJ;
    };
  });
  return Float64Array.from({ length: 180 * stepsPerDegree + 1 }, (_, step) =>
    Math.max(0, extras.reduce((sum, extraJ) => sum + extraJ(step / stepsPerDegree), 0) / extras.length),
  );
}
