import { expect, test } from 'vitest';
import { openAirspace } from '../../../main/planning/airspace/airspace.ts';
import { pathJ } from '../../../main/planning/cost/cost.ts';
import { seededRandom } from '../../../main/planning/routing/random.ts';
import { anneal } from '../../../main/planning/routing/anneal.ts';
import { exchangeLinks } from '../../../main/planning/routing/exchange-links.ts';
import { Links } from '../../../main/planning/routing/links.ts';
import { Tours } from '../../../main/planning/routing/tours.ts';
import { shake } from '../../../main/planning/routing/shake.ts';
import { jobWith } from '../../support/jobs.ts';

function scattered(seed, count, budgetJ) {
  const random = seededRandom(seed);
  const job = { ...jobWith({ energy: { budgetJ } }), airspace: openAirspace };
  job.layers[0].swath = { spacingM: 25 };
  const pieces = Array.from({ length: count }, () => {
    const start = { x: 600 * random() - 300, y: 600 * random() - 300 };
    return {
      layer: 0,
      block: 0,
      points: [start, { x: start.x + 30 + 80 * random(), y: start.y + 160 * random() - 80 }],
    };
  });
  const flownJ = (entries) => {
    const points = entries.flatMap((entry) =>
      entry & 1 ? [...pieces[entry >> 1].points].reverse() : pieces[entry >> 1].points,
    );
    return entries.length ? pathJ(job.cost, [job.vehicles[0].home, ...points, job.vehicles[0].home]) : 0;
  };
  return {
    job,
    random,
    flownJ,
    links: new Links(job, pieces, () => 0),
    alone: pieces.map((_, i) => ({ vehicle: 0, entries: [2 * i] })),
  };
}

test.each([1, 2, 3, 4])('search finds the flights that brute force does (seed %i)', (seed) => {
  const budgetJ = 170_000;
  const { job, flownJ, links, alone } = scattered(seed, 5, budgetJ);
  const least = (flight, left) => {
    if (flownJ(flight) > budgetJ) return Infinity;
    if (!left.length) return flownJ(flight);
    const going = left.flatMap((piece) =>
      [0, 1].map((end) =>
        least(
          [...flight, 2 * piece + end],
          left.filter((each) => each !== piece),
        ),
      ),
    );
    return Math.min(...going, flight.length ? flownJ(flight) + least([], left) : Infinity);
  };
  const tours = anneal(job, links, alone, { perPiece: 10_000, most: Infinity });
  expect(tours.reduce((sum, { entries }) => sum + flownJ(entries), 0)).toBeCloseTo(
    least([], [0, 1, 2, 3, 4]),
    3,
  );
});

test('every move keeps each piece once, and the running costs true', () => {
  const { job, random, flownJ, links, alone } = scattered(9, 40, 400_000);
  const tours = new Tours(links, job.vehicles, alone);
  for (let move = 0; move < 600; move++) {
    exchangeLinks(tours, shake(tours, random));
    if (random() < 0.5) tours.restore();
    else tours.keep();
    expect(
      tours.all.flatMap(({ entries }) => entries.map((entry) => entry >> 1)).sort((a, b) => a - b),
    ).toEqual([...alone.keys()]);
    tours.all.forEach(({ entries }, slot) => expect(tours.tourJ[slot]).toBeCloseTo(flownJ(entries), 3));
  }
});
