import { reversed, type Tours } from './tours.ts';

/** Recreating passes over the best place this often, so that it does not rebuild what was just taken apart. */
const blinkRate = 0.02;

/** How often each kind of shake is chosen; the rest ruin and recreate. Found by trial on the benchmark. */
const odds = { flipEach: 0.12, flipStretch: 0.06, swapRuns: 0.28, changeVehicle: 0.05 };
/** The most pieces that are flipped at random, and that are taken out in one run. */
const longestFlip = 40;
const longestRuin = 7;
/** A walk among neighbouring ends takes at most this many steps, and goes on from a piece's other end this often. */
const walkSteps = 12;
const crossRate = 0.3;

/** Changes the flights at random around one piece, and returns the ends whose links are new. */
export function shake(tours: Tours, random: () => number): number[] {
  const end = Math.floor(random() * tours.links.firstHome);
  const place = tours.placeOf[end >> 1];
  let choice = random();
  if ((choice -= odds.flipEach) < 0)
    return flipEach(tours, end, place, place + 1 + random() ** 2 * longestFlip);
  if ((choice -= odds.flipStretch) < 0) return flipStretch(tours, end);
  if ((choice -= odds.swapRuns) < 0) return swapRuns(tours, end, random);
  if (choice < odds.changeVehicle && tours.vehicles.length > 1) return changeVehicle(tours, end, random);
  return ruinAndRecreate(tours, end, random);
}

/** Flies each of a run of lines the other way in the same order, which no exchange of a few links does. */
function flipEach(tours: Tours, end: number, from: number, before: number): number[] {
  const slot = tours.slotOf[end >> 1];
  const { vehicle, entries } = tours.all[slot];
  const to = Math.min(entries.length, Math.floor(before));
  tours.set(slot, { vehicle, entries: entries.map((entry, i) => (i >= from && i < to ? entry ^ 1 : entry)) });
  return [entries[from] ^ 1, entries[to - 1]];
}

/** The same for all the lines around one that are linked by mere turns, so that they start from another corner. */
function flipStretch(tours: Tours, end: number): number[] {
  const { entries } = tours.all[tours.slotOf[end >> 1]];
  const { neighbours, pieces } = tours.links;
  const turns = (i: number) =>
    pieces[entries[i] >> 1].block === pieces[entries[i - 1] >> 1].block &&
    neighbours[entries[i]].includes(entries[i - 1] ^ 1);
  let from = tours.placeOf[end >> 1];
  let to = from + 1;
  while (from > 0 && turns(from)) from--;
  while (to < entries.length && turns(to)) to++;
  return flipEach(tours, end, from, to);
}

/** The double bridge, at links that lie near each other: swaps two runs of a flight. */
function swapRuns(tours: Tours, end: number, random: () => number): number[] {
  const slot = tours.slotOf[end >> 1];
  const { vehicle, entries } = tours.all[slot];
  const gaps = [tours.gapOf(end)];
  let at = end;
  for (let step = 0; step < walkSteps && gaps.length < 3; step++) {
    const near = tours.links.neighbours[random() < crossRate ? at ^ 1 : at];
    if (!near.length) break;
    at = near[Math.floor(random() * near.length)];
    if (tours.slotOf[at >> 1] === slot && !gaps.includes(tours.gapOf(at))) gaps.push(tours.gapOf(at));
  }
  if (gaps.length < 3) return [];
  const [a, b, c] = gaps.sort((x, y) => x - y);
  const second = random() < 0.5 ? entries.slice(a, b) : reversed(entries.slice(a, b));
  tours.set(slot, {
    vehicle,
    entries: entries.slice(0, a).concat(entries.slice(b, c), second, entries.slice(c)),
  });
  return [entries[a], entries[b - 1] ^ 1, entries[b], entries[c - 1] ^ 1];
}

function changeVehicle(tours: Tours, end: number, random: () => number): number[] {
  const slot = tours.slotOf[end >> 1];
  const { entries } = tours.all[slot];
  tours.set(slot, { vehicle: Math.floor(random() * tours.vehicles.length), entries });
  return [entries[0], entries[entries.length - 1] ^ 1];
}

/** Takes out a few runs of pieces that lie near each other and puts each piece back where it costs least (Christiaens and Vanden Berghe's string removal). */
function ruinAndRecreate(tours: Tours, seed: number, random: () => number): number[] {
  const { links, slotOf } = tours;
  const removed: number[] = [];
  const touched: number[] = [];
  let at = seed;
  for (let runs = 1 + Math.floor(random() * 3), step = 0; runs > 0 && step < walkSteps; step++) {
    const slot = slotOf[at >> 1];
    if (slot >= 0) {
      const { vehicle, entries } = tours.all[slot];
      const length = Math.min(entries.length, 1 + Math.floor(random() ** 1.5 * longestRuin));
      const from = Math.max(
        0,
        Math.min(entries.length - length, tours.placeOf[at >> 1] - Math.floor(random() * length)),
      );
      const before = from ? entries[from - 1] ^ 1 : links.firstHome + vehicle;
      const after = entries[from + length] ?? links.firstHome + vehicle;
      const run = entries.slice(from, from + length);
      let joules = tours.tourJ[slot] + links.joules(before, after);
      let exit = before;
      for (const entry of run) {
        joules -= links.joules(exit, entry) + links.pieceJ[entry >> 1];
        exit = entry ^ 1;
        slotOf[entry >> 1] = -1;
        removed.push(entry >> 1);
      }
      const left = entries.slice(0, from).concat(entries.slice(from + length));
      tours.set(slot, { vehicle, entries: left }, left.length ? joules - links.joules(exit, after) : 0);
      touched.push(before, after);
      runs--;
    }
    const near = links.neighbours[random() < crossRate ? at ^ 1 : at];
    if (near.length) at = near[Math.floor(random() * near.length)];
  }
  if (random() < 0.3) removed.sort((a, b) => links.pieceJ[b] - links.pieceJ[a]);
  else {
    for (let i = removed.length - 1; i > 0; i--) {
      const j = Math.floor(random() * (i + 1));
      [removed[i], removed[j]] = [removed[j], removed[i]];
    }
  }
  for (const piece of removed) {
    insertCheapest(tours, piece, random);
    touched.push(2 * piece, 2 * piece + 1);
  }
  return touched;
}

/** Tries the links of the piece's neighbours, every way out and way home, and a flight of its own. */
function insertCheapest(tours: Tours, piece: number, random: () => number): void {
  const { links, all, tourJ, vehicles } = tours;
  const pieceJ = links.pieceJ[piece];
  let bestJ = Infinity;
  let bestSlot = -1;
  let bestGap = 0;
  let bestEntry = 2 * piece;

  const consider = (slot: number, gap: number) => {
    const roomJ = tours.budgetOf(slot) - tourJ[slot];
    if (roomJ < pieceJ / 4) return;
    const { vehicle, entries } = all[slot];
    const before = gap ? entries[gap - 1] ^ 1 : links.firstHome + vehicle;
    const after = gap < entries.length ? entries[gap] : links.firstHome + vehicle;
    const baseJ = pieceJ - links.joules(before, after);
    tours.work += 4;
    for (let entry = 2 * piece; entry < 2 * piece + 2; entry++) {
      const addedJ = baseJ + links.joules(before, entry) + links.joules(entry ^ 1, after);
      if (addedJ >= bestJ || addedJ > roomJ || random() < blinkRate) continue;
      bestJ = addedJ;
      bestSlot = slot;
      bestGap = gap;
      bestEntry = entry;
    }
  };
  for (let end = 2 * piece; end < 2 * piece + 2; end++) {
    const near = links.neighbours[end];
    for (let i = 0; i < near.length && i < 6; i++) {
      if (tours.slotOf[near[i] >> 1] >= 0) consider(tours.slotOf[near[i] >> 1], tours.gapOf(near[i]));
    }
  }
  for (let slot = 0; slot < all.length; slot++) {
    if (!all[slot].entries.length) continue;
    consider(slot, 0);
    consider(slot, all[slot].entries.length);
  }
  tours.work += all.length / 2;

  let alone = -1;
  const spare = vehicles.length > 1 || vehicles[0].batteries < Infinity ? tours.spareBatteries() : null;
  for (let vehicle = 0; vehicle < vehicles.length; vehicle++) {
    const home = links.firstHome + vehicle;
    const aloneJ = links.joules(home, 2 * piece) + pieceJ + links.joules(2 * piece + 1, home);
    const allowed = aloneJ <= vehicles[vehicle].budgetJ && (!spare || spare[vehicle] > 0);
    // With nowhere else to go it flies alone all the same, and the search will turn that down.
    if (allowed ? aloneJ < bestJ : bestSlot < 0 && alone < 0)
      [alone, bestJ] = [vehicle, allowed ? aloneJ : Infinity];
  }
  if (alone >= 0) tours.set(tours.freeSlot(), { vehicle: alone, entries: [2 * piece] });
  else {
    const entries = all[bestSlot].entries.slice();
    entries.splice(bestGap, 0, bestEntry);
    tours.set(bestSlot, { vehicle: all[bestSlot].vehicle, entries }, tourJ[bestSlot] + bestJ);
  }
}
