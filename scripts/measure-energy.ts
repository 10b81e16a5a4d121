// How well one real flight predicts the energy of the others: `npm run bench:energy -- m100-power.csv`.
// docs/reference/limits.md names the data and gives the results.
import { readFileSync } from 'node:fs';
import { energyErrors, methods, readPowerLog } from '../test/support/power-log.ts';

const [path] = process.argv.slice(2);
if (!path) {
  console.error('Give the path of m100-power.csv.');
  process.exit(2);
}
const flights = readPowerLog(readFileSync(path, 'utf8'));
const pairings = {
  'any speeds': () => true,
  'the same speed': (knownMps: number, otherMps: number) => knownMps === otherMps,
  'from 4 to 12 m/s': (knownMps: number, otherMps: number) => knownMps === 4 && otherMps === 12,
  'from 12 to 4 m/s': (knownMps: number, otherMps: number) => knownMps === 12 && otherMps === 4,
};
const percent = (share: number) => `${(100 * share).toFixed(1)} %`;

console.log(
  `${flights.length} flights. Each predicts every other with the same payload; + is the safe side.`,
);
console.table(
  Object.entries(methods).flatMap(([calibration, method]) =>
    Object.entries(pairings).map(([between, paired]) => {
      const { pairs, medianSize, bias, worstUnder, farUnderShare } = energyErrors(flights, method, paired);
      return {
        calibration,
        between,
        pairs,
        'median error': percent(medianSize),
        bias: percent(bias),
        'under by 10 % or more': percent(farUnderShare),
        'worst under': percent(worstUnder),
      };
    }),
  ),
);
