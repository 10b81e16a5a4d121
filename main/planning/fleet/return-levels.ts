/** What one aircraft asks of its return height. All in metres above its own home. */
export interface ReturnNeed {
  /** How far its home is above a datum that the fleet shares. */
  homeM: number;
  leastM: number;
  /** It is not raised past this for the sake of the others. */
  mostM: number;
  /** The highest that its own flights go. */
  fliesM: number;
}

/**
 * A return height for each aircraft, in whole metres, so that returns which ignore the timetable pass over one
 * another. They are `stepM` apart or, where that does not fit, as far as does. With `overTraffic`, and room for it,
 * they also pass over the flights that carry on.
 */
export function returnLevelsM(
  needs: ReturnNeed[],
  stepM: number,
  overTraffic: boolean,
): { levelsM: number[]; apartM: number } {
  const trafficM = (own: ReturnNeed) =>
    Math.max(...needs.filter((other) => other !== own).map(({ homeM, fliesM }) => homeM + fliesM));
  const raised = needs.map((need) => ({
    ...need,
    leastM: Math.max(need.leastM, trafficM(need) + stepM - need.homeM),
  }));
  const fitting = (levelsM: number[]) =>
    levelsM.every((m, i) => m <= Math.max(needs[i].mostM, Math.ceil(needs[i].leastM)));
  if (overTraffic && fitting(stacked(raised, stepM)))
    return { levelsM: stacked(raised, stepM), apartM: stepM };
  for (let apartM = stepM; apartM > 0; apartM = Math.ceil(apartM) - 1) {
    if (fitting(stacked(needs, apartM))) return { levelsM: stacked(needs, apartM), apartM };
  }
  return { levelsM: needs.map(({ leastM }) => Math.ceil(leastM)), apartM: 0 };
}

/** Sums of elevations must not tip a whole metre over into the next. */
const noiseM = 1e-6;

function stacked(needs: ReturnNeed[], stepM: number): number[] {
  const floorM = ({ homeM, leastM }: ReturnNeed) => homeM + leastM;
  const levelsM: number[] = [];
  let belowM = -Infinity;
  for (const i of [...needs.keys()].sort((a, b) => floorM(needs[a]) - floorM(needs[b]))) {
    const { homeM, leastM } = needs[i];
    levelsM[i] = Math.ceil(Math.max(leastM, belowM + stepM - homeM) - noiseM);
    belowM = homeM + levelsM[i];
  }
  return levelsM;
}
