// Usage: npm run fuzz:planner -- [CASES [FIRST_SEED] | FIRST-LAST]
import { fuzzOutcome } from '../test/planning/support/fuzz-case.ts';

const [first, last] = seedRange(process.argv.slice(2));
const seeds = new Map<string, number[]>();
let slowest = { seed: 0, seconds: 0 };

for (let seed = first; seed <= last; seed++) {
  const start = cpuS();
  const outcome = fuzzOutcome(seed);
  const seconds = cpuS() - start;
  if (seconds > slowest.seconds) slowest = { seed, seconds };
  seeds.set(outcome, [...(seeds.get(outcome) ?? []), seed]);
  if (outcome.startsWith('FAULT')) process.exitCode = 1;
  if (outcome.startsWith('FAULT') || seconds > 10)
    console.log(`seed ${seed}, ${seconds.toFixed(1)} s: ${outcome}`);
}
for (const [outcome, list] of [...seeds].sort()) {
  console.log(`${String(list.length).padStart(6)}  ${outcome}  (seeds ${list.slice(0, 12).join(' ')})`);
}
console.log(
  `Seeds ${first} to ${last} took ${cpuS().toFixed(0)} s of CPU. Slowest: seed ${slowest.seed}, ${slowest.seconds.toFixed(1)} s`,
);

function seedRange([cases = '10000', firstSeed = '1']: string[]): number[] {
  const range = /^(\d+)-(\d+)$/.exec(cases)?.slice(1).map(Number);
  const [from, to] = range ?? [Number(firstSeed), Number(firstSeed) + Number(cases) - 1];
  if (Number.isInteger(from) && Number.isInteger(to) && from <= to) return [from, to];
  console.error('Give a number of cases and the first seed, as in 200 1, or a range of seeds, as in 1-200.');
  process.exit(2);
}

function cpuS(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
