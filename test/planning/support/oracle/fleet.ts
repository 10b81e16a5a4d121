// Promise 6 for a fleet, by brute force.
import { apart, between } from './plane.ts';

const noiseM = 0.02;
const stepS = 2;

export function fleetFaults(view) {
  const { flights, settings } = view;
  const { fleet } = settings;
  if (!fleet) return [];
  const slackS = (flownS) => fleet.timingToleranceS + fleet.timingDrift * flownS;
  const tracks = new Map(flights.map((flight) => [flight, trackOf(flight, slackS)]));
  const faults = [];
  for (const a of flights) {
    const next = flights.find((b) => b !== a && b.aircraft === a.aircraft && b.startS >= a.startS);
    const landedS = a.startS + a.durationS;
    if (next && !(next.startS >= landedS + fleet.swapS)) faults.push('swap');
    for (const b of flights.filter(({ aircraft }) => aircraft !== a.aircraft)) {
      // Null where nothing says how much higher the one home is.
      const riseM = a.groundM ? a.groundM(b.pad) : apart(a.pad, b.pad) < noiseM ? 0 : null;
      if (a.number < b.number && meet(fleet, tracks.get(a), tracks.get(b), riseM)) faults.push('separation');

      const standsS = [
        landedS - slackS(a.durationS),
        landedS + slackS(a.durationS) + (next ? fleet.swapS : 0),
      ];
      const touches = (flownS) =>
        b.startS + flownS + slackS(flownS) >= standsS[0] && b.startS + flownS - slackS(flownS) <= standsS[1];
      if (apart(a.pad, b.pad) < fleet.separationM - noiseM && [0, b.durationS].some(touches))
        faults.push('pad');

      const returnsApart =
        Math.abs(b.returnM + (riseM ?? 0) - a.returnM) >= fleet.verticalSeparationM - noiseM;
      if (!returnsApart && !view.warns('returns-not-apart')) faults.push('return-height');
    }
  }
  return faults;
}

function trackOf({ pad, points, waypoints, startS, durationS }, slackS) {
  const places = [{ ...pad, z: 0 }, ...points, { ...pad, z: 0 }];
  const timesS = [0, ...waypoints.map(({ timeS }) => timeS), durationS];
  const track = [];
  for (let flownS = 0, i = 1; flownS < durationS; flownS += stepS) {
    while (timesS[i] <= flownS) i++;
    const { x, y, z } = between(
      places[i - 1],
      places[i],
      (flownS - timesS[i - 1]) / (timesS[i] - timesS[i - 1]),
    );
    track.push({ x, y, z, fromS: startS + flownS - slackS(flownS), toS: startS + flownS + slackS(flownS) });
  }
  return track;
}

function meet({ separationM, verticalSeparationM }, one, other, riseM) {
  let first = 0;
  return one.some((p) => {
    while (other[first]?.toS < p.fromS) first++;
    for (let j = first; other[j]?.fromS <= p.toS; j++) {
      const level = riseM === null || Math.abs(other[j].z + riseM - p.z) < verticalSeparationM - noiseM;
      if (level && apart(p, other[j]) < separationM - noiseM) return true;
    }
    return false;
  });
}
