import { minLegM } from '../../../shared/controllers.ts';
import type { AirPath } from '../../geometry/air-path.ts';
import { roundsCorners } from '../energy/corners.ts';
import { lerp } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import { keySamples, type Profile } from './ground-profile.ts';
import { heightBand } from './height-band.ts';

/** The band at each sample of one leg, in metres above home. */
interface Corridor {
  alongM: number[];
  lowZ: number[];
  highZ: number[];
}

/** A possible waypoint, and the cheapest way found to reach it. */
interface Choice {
  leg: number;
  sample: number;
  z: number;
  cost: number;
  before: Choice | null;
}

/** The heights tried for a waypoint, as shares of the way up the band. */
const levels = [0, 0.25, 0.5, 0.75, 1];
/** Rounded corners sag under a crest and bulge over a dip; this share of the band is kept free on each side. */
const roundingShare = 0.1;
/** Waypoints are tried where the ground bends by this share of the band: fine enough that a way always exists. */
const bendShare = 0.1;
/** Costs, counted in waypoints. Staying near the set height and not climbing only break ties. */
const topOfBandCost = 0.02;
const climbCostPerM = 0.001;
const slowingCostPerS = 0.2;
const shortLegCost = 1000;
/** Floating-point error must not close a way that runs along the band's edge. */
const edgeM = 1e-6;

/**
 * Lifts a path laid over level ground onto the terrain, with the fewest added waypoints that keep every leg in
 * its band: a shortest path through candidate waypoints. `profiles` are above home, one for each leg.
 */
export function followTerrain(job: Job, level: AirPath, profiles: Profile[]): AirPath {
  const corridors = profiles.map((profile, leg) =>
    corridorOf(job, profile, level.points[leg].z, level.points[leg + 1].z),
  );
  let ends = choicesAt(corridors[0], 0, 0).map((choice, i) => ({
    ...choice,
    cost: topOfBandCost * levels[i],
  }));
  corridors.forEach((corridor, leg) => (ends = crossLeg(job, corridor, leg, ends)));

  const chosen: Choice[] = [];
  const cheapest = ends.reduce((best, choice) => (choice.cost < best.cost ? choice : best));
  for (let choice: Choice | null = cheapest; choice; choice = choice.before) chosen.push(choice);
  chosen.reverse();
  return {
    points: chosen.map(({ leg, sample, z }) => {
      const { alongM } = corridors[leg];
      const share = alongM[sample] / alongM[alongM.length - 1] || 0;
      return {
        ...(share === 1 ? level.points[leg + 1] : lerp(level.points[leg], level.points[leg + 1], share)),
        z,
      };
    }),
    legs: chosen.slice(1).map(({ leg }) => {
      const { layer, lowM, highM } = level.legs[leg];
      return {
        layer,
        lowM: heightBand(job.settings, lowM).lowM,
        highM: heightBand(job.settings, highM).highM,
      };
    }),
  };
}

function corridorOf({ settings }: Job, profile: Profile, startM: number, endM: number): Corridor {
  // A vertical leg has one sample of ground, and needs a band at each end.
  const vertical = profile.alongM.length === 1;
  const alongM = vertical ? [0, 0] : profile.alongM;
  const [start, end] = [heightBand(settings, startM), heightBand(settings, endM)];
  const inset = roundsCorners(settings) ? roundingShare : 0;
  const edge = (shareUp: number) => {
    const fromM = start.lowM + (start.highM - start.lowM) * shareUp;
    const toM = end.lowM + (end.highM - end.lowM) * shareUp;
    if (vertical) return [profile.groundM[0] + fromM, profile.groundM[0] + toM];
    return alongM.map((m, i) => profile.groundM[i] + fromM + ((toM - fromM) * m) / alongM[alongM.length - 1]);
  };
  return { alongM, lowZ: edge(inset), highZ: edge(1 - inset) };
}

/** From the choices at a leg's start to those at its end. */
function crossLeg({ settings }: Job, corridor: Corridor, leg: number, starts: Choice[]): Choice[] {
  const { alongM, lowZ, highZ } = corridor;
  const last = alongM.length - 1;
  const widthM = Math.min(highZ[0] - lowZ[0], highZ[last] - lowZ[last]);
  const samples = keySamples({ alongM, groundM: lowZ }, widthM * bendShare);
  const stations = samples.map((sample, i) => (i === 0 ? starts : choicesAt(corridor, leg, sample)));
  const shortestM = minLegM(settings);
  const { climbMps, descentMps } = settings.aircraft;

  const offer = (from: Choice, to: Choice, level: number, runM: number) => {
    const riseM = to.z - from.z;
    const slowingS = Math.abs(riseM) / (riseM > 0 ? climbMps : descentMps) - runM / settings.speedMps;
    const cost =
      from.cost +
      1 +
      topOfBandCost * levels[level] +
      climbCostPerM * Math.max(0, riseM) +
      (runM > 0 ? slowingCostPerS * Math.max(0, slowingS) : 0) +
      (runM * runM + riseM * riseM < shortestM * shortestM ? shortLegCost : 0);
    if (cost >= to.cost) return;
    to.cost = cost;
    to.before = from;
  };

  for (let station = 0; station < samples.length - 1; station++) {
    const startM = alongM[samples[station]];
    for (const from of stations[station]) {
      if (from.cost === Infinity) continue;
      // The slopes that keep a line from here inside the band; the fan narrows until it closes.
      let flattest = -Infinity;
      let steepest = Infinity;
      for (let i = samples[station] + 1, next = station + 1; i <= last && flattest <= steepest; i++) {
        const runM = alongM[i] - startM;
        if (i === samples[next]) {
          const choices = stations[next++];
          for (let level = 0; level < choices.length; level++) {
            const to = choices[level];
            if (from.cost + 1 >= to.cost) continue;
            const slope = (to.z - from.z) / runM;
            if (runM === 0 || (slope >= flattest && slope <= steepest)) offer(from, to, level, runM);
          }
        }
        flattest = Math.max(flattest, (lowZ[i] - edgeM - from.z) / runM);
        steepest = Math.min(steepest, (highZ[i] + edgeM - from.z) / runM);
      }
    }
  }
  return stations[stations.length - 1];
}

function choicesAt({ lowZ, highZ }: Corridor, leg: number, sample: number): Choice[] {
  return levels.map((level) => ({
    leg,
    sample,
    z: lowZ[sample] + (highZ[sample] - lowZ[sample]) * level,
    cost: Infinity,
    before: null,
  }));
}
