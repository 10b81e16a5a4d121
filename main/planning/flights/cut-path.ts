/**
 * What one aircraft pays for stretches of a path of pieces. With prefix sums folded in, the flight from home over
 * pieces `first` to `last` and back costs `startJ[first] + endJ[last]`. Infinity means that there is no way.
 */
export interface Fares {
  startJ: number[];
  endJ: number[];
  budgetJ: number;
  /** How many flights it can make; Infinity is unlimited. */
  batteries: number;
}

export interface Cut {
  /** An index into the fares. */
  vehicle: number;
  first: number;
  last: number;
}

/** Up to this many combinations of batteries used are told apart. */
const mostStates = 512;
/** The most entries in the table, which bounds time and memory. Past it, only every few pieces can end a flight. */
const mostEntries = 3e6;

/** How a state is reached: from an earlier one by a flight of `vehicle`, or with null by leaving it on the ground. */
interface Move {
  from: number;
  vehicle: number | null;
}

/** For the last piece of a flight, whether it may begin with each piece. Those are asked from the last backwards. */
export type Rule = (last: number) => (first: number) => boolean | 'nor earlier';

/**
 * Stage 2 of SSDP: cuts a path into consecutive flights, each within its aircraft's budget, for the least
 * energy in all. Null when the batteries do not suffice.
 */
export function cutPath(given: Fares[], rule?: Rule): Cut[] | null {
  // Aircraft that are alike count as one with all their batteries, and take its flights in turn.
  const able = [...given.keys()].filter((v) => given[v].batteries > 0);
  const kinds = able.map((v) => able.filter((other) => areAlike(given[v], given[other])));
  const pools = kinds.filter(([first], i) => first === able[i]);
  if (!pools.length) return null;
  const fares = pools.map((pool) => ({
    ...given[pool[0]],
    batteries: pool.length * given[pool[0]].batteries,
  }));

  // A rule and counted batteries each multiply the work, so only those that turn out to matter are applied.
  const counted: number[] = [];
  for (let applied: Rule | undefined; ;) {
    const flights = cheapestCut(fares, statesFor(fares, counted), applied);
    if (!flights) return null;
    const short = fares.findIndex(
      ({ batteries }, v) => flights.filter((f) => f.vehicle === v).length > batteries,
    );
    if (short >= 0) counted.push(short);
    else if (rule && !applied && flights.some(({ first, last }) => rule(last)(first) !== true))
      applied = rule;
    else {
      const turns = pools.map(() => 0);
      return flights.map((f) => ({
        ...f,
        vehicle: pools[f.vehicle][turns[f.vehicle]++ % pools[f.vehicle].length],
      }));
    }
  }
}

function areAlike(a: Fares, b: Fares): boolean {
  return (
    a.budgetJ === b.budgetJ &&
    a.batteries === b.batteries &&
    a.endJ.every((joules, i) => joules === b.endJ[i] && a.startJ[i] === b.startJ[i])
  );
}

/** The moves into each state. The first state has used no counted battery; the last may have used them all. */
function statesFor(fares: Fares[], counted: number[]): Move[][] {
  const combinations = counted.reduce((n, v) => n * (fares[v].batteries + 1), 1);
  const states = combinations <= mostStates ? inAnyOrder(fares, counted) : inTurn(fares, counted);
  const free = fares.flatMap((_, v) => (counted.includes(v) ? [] : [v]));
  return states.map((moves, state) => [...moves, ...free.map((vehicle) => ({ from: state, vehicle }))]);
}

/** A state for each combination of batteries used, numbered in mixed radix. */
function inAnyOrder(fares: Fares[], counted: number[]): Move[][] {
  let states: Move[][] = [[]];
  for (const vehicle of counted) {
    const block = states;
    states = Array.from({ length: fares[vehicle].batteries + 1 }, (_, used) =>
      block.map((moves, i) => [
        ...moves.map((move) => ({ ...move, from: move.from + used * block.length })),
        ...(used > 0 ? optionalFlight((used - 1) * block.length + i, vehicle) : []),
      ]),
    ).flat();
  }
  return states;
}

/** The paper's table: the batteries take their turns along the path, here in the order that it passes their homes. */
function inTurn(fares: Fares[], counted: number[]): Move[][] {
  const nearest = fares.map(({ startJ, endJ }) =>
    startJ.reduce((best, joules, i) => (joules + endJ[i] < startJ[best] + endJ[best] ? i : best), 0),
  );
  const turns = [...counted]
    .sort((a, b) => nearest[a] - nearest[b] || a - b)
    .flatMap((v) => Array<number>(fares[v].batteries).fill(v));
  return [[], ...turns.map((vehicle, from) => optionalFlight(from, vehicle))];
}

function optionalFlight(from: number, vehicle: number): Move[] {
  return [
    { from, vehicle: null },
    { from, vehicle },
  ];
}

function cheapestCut(fares: Fares[], states: Move[][], rule?: Rule): Cut[] | null {
  const count = fares[0].startJ.length;
  const stride = Math.max(1, Math.ceil((count * states.length) / mostEntries));
  const cuts = Math.ceil(count / stride);
  const piecesBefore = (cut: number) => Math.min(cut * stride, count);
  const rankings = fares.map(({ startJ, endJ, budgetJ }) =>
    rank(
      Array.from({ length: cuts }, (_, cut) => startJ[piecesBefore(cut)]),
      Array.from({ length: cuts }, (_, cut) => endJ[piecesBefore(cut + 1) - 1]),
      budgetJ,
    ),
  );
  // For each cut, whether the rule lets a flight come to it from each cut before, latest first.
  const allowed = Array.from({ length: rule ? cuts : 0 }, (_, newest) => {
    const allows = (rule as Rule)(piecesBefore(newest + 1) - 1);
    const earliest = Math.min(...rankings.map((ranking) => ranking.earliest[newest]));
    const answers: boolean[] = [];
    for (let since = newest; since >= earliest; since--) {
      const answer = allows(piecesBefore(since));
      if (answer === 'nor earlier') break;
      answers.push(answer);
    }
    return answers;
  });

  // Row by row: the least energy that flies all pieces before each cut, and the move and the cut that it came from.
  const table = states.map(() => ({
    bestJ: new Float64Array(cuts + 1).fill(Infinity, 1),
    move: new Uint8Array(cuts + 1),
    since: new Int32Array(cuts + 1),
  }));
  states.forEach((moves, state) => {
    const row = table[state];
    const offers = moves.map(({ from, vehicle }) => {
      const { bestJ } = table[from];
      return vehicle === null
        ? (cut: number) => ({ joules: bestJ[cut], since: cut })
        : rule
          ? ruledOffers(bestJ, rankings[vehicle], allowed)
          : flightOffers(bestJ, rankings[vehicle]);
    });
    for (let cut = 1; cut <= cuts; cut++) {
      for (let move = 0; move < offers.length; move++) {
        const { joules, since } = offers[move](cut);
        if (joules >= row.bestJ[cut]) continue;
        row.bestJ[cut] = joules;
        row.move[cut] = move;
        row.since[cut] = since;
      }
    }
  });

  let state = states.length - 1;
  if (table[state].bestJ[cuts] === Infinity) return null;
  const flights: Cut[] = [];
  for (let cut = cuts; cut > 0;) {
    const since = table[state].since[cut];
    const { from, vehicle } = states[state][table[state].move[cut]];
    if (vehicle !== null) flights.push({ vehicle, first: piecesBefore(since), last: piecesBefore(cut) - 1 });
    [state, cut] = [from, since];
  }
  return flights.reverse();
}

/** Starts ranked by cost. The budget then admits, for each end, exactly the first `affordable` of them. */
interface Ranking {
  startJ: number[];
  endJ: number[];
  ranks: Int32Array;
  affordable: number[];
  /** For each end, the first start along the path that it can afford. */
  earliest: number[];
}

function rank(startJ: number[], endJ: number[], budgetJ: number): Ranking {
  const order = startJ.map((_, i) => i).sort((i, j) => startJ[i] - startJ[j] || i - j);
  const ranks = new Int32Array(order.length);
  order.forEach((start, place) => (ranks[start] = place + 1));
  const affordable = endJ.map((joules) => {
    let low = 0;
    for (let high = order.length; low < high;) {
      const middle = (low + high) >> 1;
      if (startJ[order[middle]] + joules <= budgetJ) low = middle + 1;
      else high = middle;
    }
    return low;
  });
  const firstAmong = [Infinity];
  for (const start of order) firstAmong.push(Math.min(start, firstAmong[firstAmong.length - 1]));
  return { startJ, endJ, ranks, affordable, earliest: affordable.map((count) => firstAmong[count]) };
}

/**
 * Gives the cheapest way to end a flight at each cut in turn. The minimum over all starts is a prefix minimum
 * in a Fenwick tree over their ranks, so a row takes n log n steps, and not the n² of trying every start.
 */
function flightOffers(beforeJ: Float64Array, { startJ, endJ, ranks, affordable }: Ranking) {
  const leastJ = new Float64Array(ranks.length + 1).fill(Infinity);
  const leastAt = new Int32Array(ranks.length + 1);
  return (cut: number) => {
    const newest = cut - 1;
    const newestJ = beforeJ[newest] + startJ[newest];
    for (let i = ranks[newest]; i < leastJ.length && newestJ < leastJ[i]; i += i & -i) {
      leastJ[i] = newestJ;
      leastAt[i] = newest;
    }
    let least = 0;
    for (let i = affordable[newest]; i > 0; i -= i & -i) if (leastJ[i] < leastJ[least]) least = i;
    return { joules: leastJ[least] + endJ[newest], since: leastAt[least] };
  };
}

/** The same under a rule, which needs every start that it allows to be tried. */
function ruledOffers(
  beforeJ: Float64Array,
  { startJ, endJ, ranks, affordable }: Ranking,
  allowed: boolean[][],
) {
  return (cut: number) => {
    const newest = cut - 1;
    const best = { joules: Infinity, since: 0 };
    for (let back = 0; back < allowed[newest].length; back++) {
      const since = newest - back;
      const joules = beforeJ[since] + startJ[since] + endJ[newest];
      if (joules >= best.joules || ranks[since] > affordable[newest] || !allowed[newest][back]) continue;
      best.joules = joules;
      best.since = since;
    }
    return best;
  };
}
