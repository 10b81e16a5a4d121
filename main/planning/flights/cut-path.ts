/**
 * What one aircraft pays for pieces of a path of legs. With prefix sums folded in, the flight from home over
 * legs `first` to `last` and back costs `startJ[first] + endJ[last]`. Infinity means that there is no way.
 */
export interface Tariff {
  startJ: number[];
  endJ: number[];
  budgetJ: number;
  /** How many flights it can make; Infinity is unlimited. */
  batteries: number;
}

export interface Piece {
  /** An index into the tariffs. */
  vehicle: number;
  first: number;
  last: number;
}

/** Up to this many combinations of batteries used are told apart. */
const mostStates = 512;
/** The most entries in the table, which bounds time and memory. Past it, only every few legs can end a flight. */
const mostEntries = 3e6;

/** How a state is reached: from an earlier one by a flight of `vehicle`, or with null by leaving it on the ground. */
interface Move {
  from: number;
  vehicle: number | null;
}

/**
 * Stage 2 of SSDP: cuts a path into consecutive pieces, each within its aircraft's budget, for the least
 * energy in all. Null when the batteries do not suffice.
 */
export function cutPath(tariffs: Tariff[]): Piece[] | null {
  // Counting an aircraft's batteries multiplies the table, so only those that turn out to run short are counted.
  const counted: number[] = [];
  for (;;) {
    const pieces = cheapestCut(tariffs, statesFor(tariffs, counted));
    if (!pieces) return null;
    const short = tariffs.findIndex(
      ({ batteries }, v) => pieces.filter((p) => p.vehicle === v).length > batteries,
    );
    if (short < 0) return pieces;
    counted.push(short);
  }
}

/** The moves into each state. The first state has used no counted battery; the last may have used them all. */
function statesFor(tariffs: Tariff[], counted: number[]): Move[][] {
  const combinations = counted.reduce((n, v) => n * (tariffs[v].batteries + 1), 1);
  const states = combinations <= mostStates ? inAnyOrder(tariffs, counted) : inTurn(tariffs, counted);
  const free = tariffs.flatMap((_, v) => (counted.includes(v) ? [] : [v]));
  return states.map((moves, state) => [...moves, ...free.map((vehicle) => ({ from: state, vehicle }))]);
}

/** A state for each combination of batteries used, numbered in mixed radix. */
function inAnyOrder(tariffs: Tariff[], counted: number[]): Move[][] {
  let states: Move[][] = [[]];
  for (const vehicle of counted) {
    const block = states;
    states = Array.from({ length: tariffs[vehicle].batteries + 1 }, (_, used) =>
      block.map((moves, i) => [
        ...moves.map((move) => ({ ...move, from: move.from + used * block.length })),
        ...(used > 0 ? optionalFlight((used - 1) * block.length + i, vehicle) : []),
      ]),
    ).flat();
  }
  return states;
}

/** The paper's table: the batteries take their turns along the path in a fixed order. */
function inTurn(tariffs: Tariff[], counted: number[]): Move[][] {
  const turns = counted.flatMap((v) => Array<number>(tariffs[v].batteries).fill(v));
  return [[], ...turns.map((vehicle, from) => optionalFlight(from, vehicle))];
}

function optionalFlight(from: number, vehicle: number): Move[] {
  return [
    { from, vehicle: null },
    { from, vehicle },
  ];
}

function cheapestCut(tariffs: Tariff[], states: Move[][]): Piece[] | null {
  const legs = tariffs[0].startJ.length;
  const stride = Math.max(1, Math.ceil((legs * states.length) / mostEntries));
  const cuts = Math.ceil(legs / stride);
  const legsBefore = (cut: number) => Math.min(cut * stride, legs);
  const rankings = tariffs.map(({ startJ, endJ, budgetJ }) =>
    rank(
      Array.from({ length: cuts }, (_, cut) => startJ[legsBefore(cut)]),
      Array.from({ length: cuts }, (_, cut) => endJ[legsBefore(cut + 1) - 1]),
      budgetJ,
    ),
  );

  // Row by row: the least energy that flies all legs before each cut, and the move and the cut that it came from.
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
  const pieces: Piece[] = [];
  for (let cut = cuts; cut > 0;) {
    const since = table[state].since[cut];
    const { from, vehicle } = states[state][table[state].move[cut]];
    if (vehicle !== null) pieces.push({ vehicle, first: legsBefore(since), last: legsBefore(cut) - 1 });
    [state, cut] = [from, since];
  }
  return pieces.reverse();
}

/** Starts ranked by cost. The budget then admits, for each end, exactly the first `affordable` of them. */
interface Ranking {
  startJ: number[];
  endJ: number[];
  ranks: Int32Array;
  affordable: number[];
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
  return { startJ, endJ, ranks, affordable };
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
