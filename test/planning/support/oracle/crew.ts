// What a lone aircraft's crew is promised, and the closing pass.
import { apart } from './plane.ts';

const noiseM = 0.02;
/** The least that a tilted pass is tilted, and the least time that a gimbal is given to turn. */
const [leastTiltDeg, aimingS] = [15, 2];

export function crewFaults(view) {
  const promises = { 'crew-returns': movesSeldom, 'home-elevation': knowsElevation, 'closing-pass': closes };
  return Object.keys(promises).filter((name) => !promises[name](view));
}

/** Only the pilot's sequence brings the crew back to a home. */
function movesSeldom({ settings, features, flights }) {
  if (settings.fleet || features.some(({ sequence }) => sequence !== undefined)) return true;
  const stays = flights.filter(({ pad }, i) => !i || apart(pad, flights[i - 1].pad) > noiseM);
  return stays.every(({ pad }, i) => stays.slice(0, i).every((before) => apart(pad, before.pad) > noiseM));
}

/** A stated elevation is the first home's. Another's follows from the terrain, or is not known. */
function knowsElevation({ settings: { homeElevationM: statedM }, features, flights, elevationM }) {
  const first = features.find(({ role }) => role === 'home').at;
  return flights.every(({ pad, homeElevationM, ground }) => {
    // A flight with no ground under it was planned without the terrain.
    if (!elevationM || !ground) return homeElevationM === (apart(pad, first) < noiseM ? statedM : null);
    const trueM = elevationM(pad) + (statedM === null ? 0 : statedM - elevationM(first));
    return Math.abs(homeElevationM - trueM) < 0.3;
  });
}

/** There is a pass just when one is asked for. It follows the survey, and the gimbal has time to turn on both sides. */
function closes({ settings, flights, features, warns }) {
  const passes = flights.flatMap(({ legs }) => legs.filter(({ closing }) => closing));
  if (!settings.closingPass) return passes.length === 0;
  const excused = warns('no-closing-pass') || features.some(({ role }) => role === 'done');
  const timely = flights.every(({ legs }) => {
    let [pitchDeg, offS] = [null, 0];
    return legs.every(({ a, b, capture, closing, speedMps }) => {
      const { gimbalPitchDeg } = capture ?? closing ?? {};
      if (gimbalPitchDeg === undefined) return (offS += Math.hypot(apart(a, b), b.z - a.z) / speedMps) >= 0;
      const inTime = pitchDeg === null ? !closing : pitchDeg === gimbalPitchDeg || offS >= aimingS;
      [pitchDeg, offS] = [gimbalPitchDeg, 0];
      return inTime;
    });
  });
  return (
    timely &&
    (excused || passes.length > 0) &&
    passes.every(({ closing }) => closing.gimbalPitchDeg >= leastTiltDeg - 90)
  );
}
