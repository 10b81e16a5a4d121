import { routesJ } from '../cost/cost.ts';
import { withBudgets, withoutBattery } from '../flights/load.ts';
import { unlessRefused } from '../flights/unless-refused.ts';
import type { Job } from '../job.ts';
import type { Progress, Proposal } from '../patterns/pattern.ts';
import { shootOnLinks } from '../polish/link-cameras.ts';
import { Mender } from '../polish/mender.ts';
import { Polisher } from '../polish/polisher.ts';
import { watchesOf, type Watch } from '../polish/watch.ts';
import type { RoutingWork } from '../routing/anneal.ts';
import { routeStrokes } from '../routing/route-strokes.ts';
import { type StrokeRoute } from '../routing/route-builder.ts';
import { groundsOf, type Ground } from '../strokes/ground.ts';
import { crossing, linesOver, type Alternative, type Layout, type Part } from '../strokes/parts.ts';
import { ringsOver, sumOffsets } from '../strokes/rings.ts';
import { strokesOf } from '../strokes/strokes-of.ts';
import { workFor, type Work } from './work.ts';

/** A layout, routed and roughly polished. */
export interface Trial {
  layout: Layout;
  routes: StrokeRoute[];
  /** Their energy before any polishing. */
  routedJ: number;
  /** The largest share of its budget that a flight takes. */
  load: number;
  /**
   * The energy to expect once it is finished, with a charge for each waypoint, so that a plain layout beats a fussy
   * one that saves next to nothing, and a heavy one for each battery too many.
   */
  scoreJ: number;
}

/** Witnesses to a line spacing in a trial. */
const trialPerSpacing = 4;
/** In spacings of flight. */
const waypointCharge = 0.35;
/** A trial costs as much as routing this many strokes more than it has. */
const trialOverhead = 15;
/** Shares of a budget. Finishing may add a little to a flight, so none should be quite full before it. */
const aimedLoad = 0.985;
const highestLoad = 0.997;
/** Polishing never takes more than about a tenth off a flight that fills a battery. */
const longestStretch = 1.1;

/**
 * A layout that is this far behind the best once routed, as a share and in spacings, is not worth polishing. That is
 * half of the benchmark's trials, and none of them would have won.
 */
const hopeless = { share: 0.015, spacings: 4 };

/** A layout of more strokes than this is routed once and polished in two passes, to keep its time in proportion. */
const vastStrokes = 1500;
const vastPasses = 2;

export function isVast({ layout }: Trial): boolean {
  return strokesIn(layout) > vastStrokes;
}

/** Judges layouts by flying them: estimates cannot tell what routing and tightening will make of one. */
export class Search {
  readonly work: Work;
  private report: (done: number) => void = () => {};
  /** The alternatives that have been tried. */
  private readonly seen: Trial[] = [];

  /** `shared` lets two searches of one job lay the same ground and watch the same witnesses. */
  constructor(
    readonly job: Job,
    private readonly progress: Progress,
    private readonly shared = { grounds: groundsOf(job), watches: new Map<number, Watch[][]>(), finishes: 0 },
  ) {
    this.work = workFor[job.settings.effort];
  }

  get grounds(): Ground[] {
    return this.shared.grounds;
  }

  /** In the tidy order, the search for a plain lawnmower. */
  plain(): Search {
    const { job } = this;
    return job.tidy && !job.plain ? this.beside({ ...job, plain: true }) : this;
  }

  /** Another search over the same ground. */
  beside(job: Job): Search {
    return new Search(job, this.progress, this.shared);
  }

  /** Names what follows, and says which share of the whole it is. */
  stage(name: string, from: number, to: number): void {
    this.report = (done) => this.progress(name, from + (to - from) * done);
    this.report(0);
  }

  /** All the ground covered in one way, but for what the pilot wants covered in another. */
  laid(way: (ground: Ground) => Part[]): Layout {
    const pinned = { grid: linesOver, rings: (ground: Ground) => [ringsOver(ground, ground.plain)] };
    return this.crossed(
      this.grounds.flatMap((ground) => (ground.pattern ? pinned[ground.pattern] : way)(ground)),
    );
  }

  /** With the second set of lines of a crosshatch. */
  crossed(layout: Layout): Layout {
    return [...layout, ...layout.flatMap(crossing)];
  }

  tried(layout: Layout, routing: RoutingWork = this.work.quick, stretch = 1): Trial {
    return this.scored(layout, this.routed(layout, routing, stretch));
  }

  /** Null when it has no chance against `best`. */
  private raced(layout: Layout, best: Trial): Trial | null {
    const { cost, layers } = this.job;
    const routes = this.routed(layout, this.work.quick, 1);
    const mostJ =
      (1 + hopeless.share) * best.routedJ + hopeless.spacings * layers[0].swath.spacingM * cost.metreJ;
    const isFeasible = !withoutBattery(this.job, best.routes).length;
    return isFeasible && routesJ(cost, routes) > mostJ ? null : this.scored(layout, routes);
  }

  private routed(layout: Layout, routing: RoutingWork, stretch: number): StrokeRoute[] {
    return routeStrokes(withBudgets(this.job, stretch), strokesOf(this.job, layout), routing);
  }

  private scored(layout: Layout, routes: StrokeRoute[]): Trial {
    const { job } = this;
    const routedJ = routesJ(job.cost, routes);
    for (let layer = 0; layer < job.layers.length; layer++) shootOnLinks(job, routes, layer);
    const polishers = this.work.compares ? this.polishers(trialPerSpacing) : [];
    const toComeJ = polishers.reduce((sum, polisher) => sum + polisher.rough(routes), 0);
    const eachJ = routes.map((route) => routesJ(job.cost, [route]));
    const waypoints = routes.reduce((sum, { points }) => sum + points.length, 0);
    const fussJ = waypoints * waypointCharge * job.layers[0].swath.spacingM * job.cost.metreJ;
    return {
      layout,
      routes,
      routedJ,
      load: Math.max(...routes.map(({ vehicle }, i) => eachJ[i] / job.vehicles[vehicle].budgetJ)),
      scoreJ: eachJ.reduce((a, b) => a + b, toComeJ + fussJ) * (1 + withoutBattery(job, routes).length),
    };
  }

  /** Tries other ways to cover each part in turn, the largest first, for as long as `strokeBudget` lasts. */
  improved(
    start: Trial,
    strokeBudget: number,
    alternativesOf: (part: Part, count: number) => Alternative[],
  ): Trial {
    // Both directions of a crosshatch are laid together, and must stay so.
    const allowed = this.job.settings.crosshatch
      ? 0
      : Math.floor(strokeBudget / (trialOverhead + strokesIn(start.layout)));
    const parts = start.layout
      .filter((part) => part.sweep)
      .sort((a, b) => b.strokes.length - a.strokes.length);
    if (!this.seen.includes(start)) this.seen.push(start);
    let [best, left] = [start, allowed];
    for (let i = 0; i < parts.length && left > 0; i++) {
      const share = parts[i].strokes.length / (1 + strokesIn(parts.slice(i)));
      const count = Math.min(left, Math.max(2, Math.round(left * share)));
      const others = best.layout.filter((part) => part !== parts[i]);
      for (const alternative of alternativesOf(parts[i], count).slice(0, count)) {
        const replacement = alternative();
        if (!replacement.length) continue;
        this.report(1 - left-- / allowed);
        const trial = unlessRefused(() => this.raced([...others, ...replacement], best));
        if (trial) this.seen.push(trial);
        if (trial && trial.scoreJ < best.scoreJ) best = trial;
      }
    }
    return best;
  }

  /** The best trial finished, and on a small site, where one line end can decide, the next best too. */
  finalists(best: Trial): Proposal[] {
    const count = Math.floor(this.work.runnerUpStrokes / (trialOverhead + strokesIn(best.layout)));
    const others = this.seen.filter((trial) => trial !== best).sort((a, b) => a.scoreJ - b.scoreJ);
    return [
      this.finished(best),
      ...others.slice(0, count).flatMap((trial) => unlessRefused(() => this.finished(trial)) ?? []),
    ];
  }

  /** Routes a trial for longer, and polishes it to the full. */
  finished(quick: Trial): Proposal {
    const { job, work } = this;
    this.progress('Ordering and cutting flights', 0.88 - 0.28 * 0.7 ** this.shared.finishes++);
    const vast = isVast(quick);
    const { routes } = work.deep && !vast ? this.deepened(quick, work.deep) : quick;
    const polishers = this.polishers(work.perSpacing);
    for (const polisher of polishers)
      polisher.fine(routes, vast ? Math.min(vastPasses, work.passes) : work.passes);
    const offsets = quick.layout.map((part) => part.offsets);
    return {
      job,
      routes,
      menders: polishers.map((polisher) => new Mender(polisher, work.perSpacing)),
      ...(offsets.every((each) => each !== undefined) && { offsets: sumOffsets(offsets) }),
    };
  }

  /** Routing cuts strokes before they are trimmed, so its budget is stretched by what polishing took off. */
  private deepened(quick: Trial, routing: RoutingWork): Trial {
    const stretch = quick.routes.length > 1 ? Math.min(longestStretch, aimedLoad / quick.load) : 1;
    const stretched = stretch === 1 ? null : unlessRefused(() => this.tried(quick.layout, routing, stretch));
    const deep = stretched && stretched.load <= highestLoad ? stretched : this.tried(quick.layout, routing);
    return deep.scoreJ < quick.scoreJ || quick.load > 1 ? deep : quick;
  }

  private polishers(perSpacing: number): Polisher[] {
    const { job } = this;
    const watches =
      this.shared.watches.get(perSpacing) ?? job.layers.map((layer) => watchesOf(job, layer, perSpacing));
    this.shared.watches.set(perSpacing, watches);
    return watches.map((own, layer) => new Polisher(job, layer, own));
  }
}

function strokesIn(parts: Part[]): number {
  return parts.reduce((sum, part) => sum + part.strokes.length, 0);
}
