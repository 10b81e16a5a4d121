import type { Vehicle } from '../job.ts';
import type { Links } from './links.ts';
import { backwards, type Piece } from './pieces.ts';

/** A flight as the end by which it enters each piece. It leaves a piece by `end ^ 1`. */
export interface Tour {
  vehicle: number;
  entries: number[];
}

/** The flights being searched: where each piece is, what each flight costs, and a way back to the last kept state. */
export class Tours {
  /** Slots; an empty one is free for any vehicle. `entries` are replaced and never changed in place. */
  readonly all: Tour[] = [];
  readonly tourJ: number[] = [];
  /** For each piece, its slot (-1 while it is taken out) and its place there. */
  readonly slotOf: Int32Array;
  readonly placeOf: Int32Array;
  /** Pieces handled so far: the measure of work that bounds the search. */
  work = 0;
  private readonly upToJ: (Float64Array | null)[] = [];
  private readonly undo = new Map<number, [Tour, number]>();

  constructor(
    readonly links: Links,
    readonly vehicles: Vehicle[],
    start: Tour[],
  ) {
    this.slotOf = new Int32Array(links.pieces.length).fill(-1);
    this.placeOf = new Int32Array(links.pieces.length);
    for (const tour of start) this.set(this.freeSlot(), tour);
    this.keep();
  }

  /** `joules` spares adding the flight up again, when the caller knows it. */
  set(slot: number, tour: Tour, joules = this.costOf(tour)): void {
    if (!this.undo.has(slot)) this.undo.set(slot, [this.all[slot], this.tourJ[slot]]);
    this.place(slot, tour, joules);
  }

  keep(): void {
    this.undo.clear();
  }

  restore(): void {
    for (const [slot, [tour, joules]] of this.undo) this.place(slot, tour, joules);
    this.undo.clear();
  }

  private place(slot: number, tour: Tour, joules: number): void {
    const { entries } = tour;
    this.all[slot] = tour;
    this.tourJ[slot] = joules;
    this.upToJ[slot] = null;
    for (let i = 0; i < entries.length; i++) {
      this.slotOf[entries[i] >> 1] = slot;
      this.placeOf[entries[i] >> 1] = i;
    }
    this.work += 4 + entries.length / 8;
  }

  freeSlot(): number {
    const slot = this.all.findIndex((tour) => !tour.entries.length);
    if (slot >= 0) return slot;
    this.tourJ.push(0);
    return this.all.push({ vehicle: 0, entries: [] }) - 1;
  }

  costOf({ vehicle, entries }: Tour): number {
    const { links } = this;
    const home = links.firstHome + vehicle;
    let joules = 0;
    let at = home;
    for (const entry of entries) {
      joules += links.joules(at, entry) + links.pieceJ[entry >> 1];
      at = entry ^ 1;
    }
    this.work += entries.length / 2;
    return joules + links.joules(at, home);
  }

  /** How many more flights each vehicle has batteries for. */
  spareBatteries(): number[] {
    const spare = this.vehicles.map((vehicle) => vehicle.batteries);
    for (const { vehicle, entries } of this.all) if (entries.length) spare[vehicle]--;
    return spare;
  }

  budgetOf(slot: number): number {
    return this.vehicles[this.all[slot].vehicle].budgetJ;
  }

  isEntry(end: number): boolean {
    return this.all[this.slotOf[end >> 1]].entries[this.placeOf[end >> 1]] === end;
  }

  /** The end, or the home, that `end` is linked to. */
  partnerOf(end: number): number {
    const { vehicle, entries } = this.all[this.slotOf[end >> 1]];
    const place = this.placeOf[end >> 1];
    if (entries[place] === end) return place ? entries[place - 1] ^ 1 : this.links.firstHome + vehicle;
    return place + 1 < entries.length ? entries[place + 1] : this.links.firstHome + vehicle;
  }

  /** The place in its flight's entries at which the link of `end` lies: 0 is the way out. */
  gapOf(end: number): number {
    return this.placeOf[end >> 1] + (this.isEntry(end) ? 0 : 1);
  }

  /** What it costs to fly from home through the piece of `end` and as far as `end`. */
  homeToJ(end: number): number {
    const slot = this.slotOf[end >> 1];
    const place = this.placeOf[end >> 1];
    const upToJ = (this.upToJ[slot] ??= this.runningCosts(this.all[slot]));
    return this.isEntry(end) ? this.tourJ[slot] - upToJ[place] + this.links.pieceJ[end >> 1] : upToJ[place];
  }

  private runningCosts({ vehicle, entries }: Tour): Float64Array {
    const sums = new Float64Array(entries.length);
    let joules = 0;
    let at = this.links.firstHome + vehicle;
    for (let i = 0; i < entries.length; i++) {
      sums[i] = joules += this.links.joules(at, entries[i]) + this.links.pieceJ[entries[i] >> 1];
      at = entries[i] ^ 1;
    }
    this.work += entries.length / 2;
    return sums;
  }
}

/** The same pieces, flown the other way round. */
export function reversed(entries: number[]): number[] {
  const result: number[] = [];
  for (let i = entries.length - 1; i >= 0; i--) result.push(entries[i] ^ 1);
  return result;
}

/** A tour's pieces as they are flown. */
export function inOrder({ pieces }: Links, { entries }: Tour): Piece[] {
  return entries.map((entry) => (entry & 1 ? backwards(pieces[entry >> 1]) : pieces[entry >> 1]));
}
