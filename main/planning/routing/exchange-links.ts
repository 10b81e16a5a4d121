import { reversed, type Tours } from './tours.ts';

/** Smaller gains are rounding, and chasing them could go round in circles. */
const leastGainJ = 0.05;

/**
 * Swaps two or three links for cheaper ones until none is left near `ends`: 2-opt and or-opt within a
 * flight, and trading tails between two flights. The ends of each new link are looked at in turn.
 */
export function exchangeLinks(tours: Tours, ends: number[]): void {
  const { links } = tours;
  for (let a = ends.pop(); a !== undefined; a = ends.pop()) {
    if (a >= links.firstHome) continue;
    const partnerA = tours.partnerOf(a);
    const brokenJ = links.joules(a, partnerA);
    tours.work += 2;
    for (const b of links.neighbours[a]) {
      const gainJ = brokenJ - links.joules(a, b);
      if (gainJ <= leastGainJ) break;
      const partnerB = tours.partnerOf(b);
      const openJ = gainJ + links.joules(b, partnerB);
      tours.work += 3;
      let changed: boolean;
      if (tours.slotOf[a >> 1] !== tours.slotOf[b >> 1]) changed = tradeTails(tours, a, b, openJ);
      else if (tours.isEntry(a) === tours.isEntry(b)) changed = reverseBetween(tours, a, b, openJ);
      else changed = moveBetween(tours, a, b, openJ, ends);
      if (!changed) continue;
      ends.push(a, b, partnerA, partnerB);
      break;
    }
  }
}

// In all three, `a` and `b` become linked, and `openJ` is what that has gained while their partners hang loose.

function reverseBetween(tours: Tours, a: number, b: number, openJ: number): boolean {
  const gainJ = openJ - tours.links.joules(tours.partnerOf(a), tours.partnerOf(b));
  if (gainJ <= leastGainJ) return false;
  const slot = tours.slotOf[a >> 1];
  const { vehicle, entries } = tours.all[slot];
  const from = Math.min(tours.gapOf(a), tours.gapOf(b));
  const to = Math.max(tours.gapOf(a), tours.gapOf(b));
  const changed = entries.slice(0, from).concat(reversed(entries.slice(from, to)), entries.slice(to));
  tours.set(slot, { vehicle, entries: changed }, tours.tourJ[slot] - gainJ);
  return true;
}

/**
 * Linking an exit to an entry leaves the flight in two loops, of which one misses home. That one is opened
 * at a third link and spliced in where the other was cut.
 */
function moveBetween(tours: Tours, a: number, b: number, openJ: number, ends: number[]): boolean {
  const { links } = tours;
  const slot = tours.slotOf[a >> 1];
  const [exit, entry] = tours.isEntry(a) ? [b, a] : [a, b];
  const [exitGap, entryGap] = [tours.gapOf(exit), tours.gapOf(entry)];
  const [from, to] = [Math.min(exitGap, entryGap), Math.max(exitGap, entryGap)];
  // Either the pieces between close into a loop, or they are skipped and need a new place.
  const closesLoop = entryGap < exitGap;
  const [looseA, looseB] = [tours.partnerOf(a), tours.partnerOf(b)];
  if (looseB >= links.firstHome) return false;
  for (const c of links.neighbours[looseB]) {
    const partJ = openJ - links.joules(looseB, c);
    if (partJ <= leastGainJ) break;
    tours.work += 2;
    const otherSlot = tours.slotOf[c >> 1];
    const gap = tours.gapOf(c);
    const between = otherSlot === slot && gap > from && gap < to;
    if (between !== closesLoop || (otherSlot === slot && (gap === from || gap === to))) continue;
    const partnerC = tours.partnerOf(c);
    const gainJ = partJ + links.joules(c, partnerC) - links.joules(partnerC, looseA);
    if (gainJ <= leastGainJ) continue;

    const { vehicle, entries } = tours.all[slot];
    const rest = entries.slice(0, from).concat(entries.slice(to));
    let moved = closesLoop
      ? entries.slice(gap, to).concat(entries.slice(from, gap))
      : entries.slice(from, to);
    const bLeads = closesLoop ? b === entry : b === exit;
    if (bLeads === (closesLoop ? !tours.isEntry(c) : tours.isEntry(c))) moved = reversed(moved);
    if (otherSlot === slot) {
      const place = closesLoop ? from : gap < from ? gap : gap - moved.length;
      tours.set(
        slot,
        { vehicle, entries: rest.slice(0, place).concat(moved, rest.slice(place)) },
        tours.tourJ[slot] - gainJ,
      );
    } else {
      const other = tours.all[otherSlot];
      const movedJ = tours.tourJ[slot] - tours.homeToJ(a) - tours.homeToJ(b);
      const leftJ = tours.tourJ[slot] - movedJ + links.joules(a, b);
      const grownJ = tours.tourJ[otherSlot] + tours.tourJ[slot] - gainJ - leftJ;
      if (grownJ > tours.budgetOf(otherSlot) || leftJ > tours.budgetOf(slot)) continue;
      const grown = other.entries.slice(0, gap).concat(moved, other.entries.slice(gap));
      tours.set(slot, { vehicle, entries: rest }, leftJ);
      tours.set(otherSlot, { vehicle: other.vehicle, entries: grown }, grownJ);
    }
    ends.push(c, partnerC);
    return true;
  }
  return false;
}

function tradeTails(tours: Tours, a: number, b: number, openJ: number): boolean {
  const { links, vehicles } = tours;
  const [slotA, slotB] = [tours.slotOf[a >> 1], tours.slotOf[b >> 1]];
  const [first, second] = [tours.all[slotA], tours.all[slotB]];
  const [homeA, homeB] = [vehicles[first.vehicle].home, vehicles[second.vehicle].home];
  if (homeA.x !== homeB.x || homeA.y !== homeB.y) return false;
  const gainJ = openJ - links.joules(tours.partnerOf(a), tours.partnerOf(b));
  if (gainJ <= leastGainJ) return false;
  const joinedJ = tours.homeToJ(a) + links.joules(a, b) + tours.homeToJ(b);
  const restJ = tours.tourJ[slotA] + tours.tourJ[slotB] - gainJ - joinedJ;
  if (joinedJ > tours.budgetOf(slotA) || restJ > tours.budgetOf(slotB)) return false;
  /** The flight cut at the link of `end`, both halves leading away from home: the one with `end` first. */
  const halves = (entries: number[], end: number) => {
    const gap = tours.gapOf(end);
    const both = [entries.slice(0, gap), reversed(entries.slice(gap))];
    return tours.isEntry(end) ? both.reverse() : both;
  };
  const [toA, restA] = halves(first.entries, a);
  const [toB, restB] = halves(second.entries, b);
  tours.set(slotA, { vehicle: first.vehicle, entries: toA.concat(reversed(toB)) }, joinedJ);
  tours.set(slotB, { vehicle: second.vehicle, entries: restA.concat(reversed(restB)) }, restJ);
  return true;
}
