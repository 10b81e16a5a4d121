import { staysOf } from '../../../shared/crew.ts';
import { totalsOf, type Flight, type Plan } from '../../../shared/plan.ts';
import type { Problem } from '../../../shared/problem.ts';
import { resolveSettings, type Settings } from '../../../shared/settings.ts';
import { active, type Site } from '../../../shared/site.ts';
import { formatCount, formatNumber } from '../../../shared/units.ts';
import { verdictOf } from '../../../shared/verdict.ts';
import { offset } from '../../geometry/clip.ts';
import { distance, pathLength } from '../../geometry/point.ts';
import { variantOf } from '../fleet/variants.ts';
import { finishedRoutes } from '../flights/closing-pass.ts';
import { cutFlights } from '../flights/cut-flights.ts';
import { withoutBattery } from '../flights/load.ts';
import { flown, settle, type Survey } from '../flights/settle.ts';
import { unlessRefused } from '../flights/unless-refused.ts';
import { crewMoves, type Job, type Route } from '../job.ts';
import { patternFor } from '../patterns/patterns.ts';
import { finishPlan, planSurvey, type PlanOptions } from '../plan-survey.ts';
import { backwards, type Piece } from '../routing/pieces.ts';
import { piecesOf, routeOver, type StrokeRoute } from '../routing/route-builder.ts';
import { prepareJob } from '../site/prepare-job.ts';
import { directed, hasDirection, turnedTo } from '../steering/directions.ts';
import { blockFinder, routeOf } from '../steering/visits.ts';
import { withZonesSettled } from '../zones/settled-zones.ts';
import { localMenders } from './local-mending.ts';
import { timed } from './revise-plan.ts';
import { inLayersOf } from './same-layers.ts';
import { regionChanges } from './untouched-flights.ts';

/** An outline or a home that moves no farther has been nudged: the lines stay, and are only lengthened if they must be. */
const nudgeM = 3;
/** Outlines that are the same differ by less than this after rounding. */
const roundingM = 0.1;
/** A kept plan that takes this much more than a fresh one says so. */
const dearerShare = 0.03;
/** A camera-on leg under this many spacings is a turn, which mending may move freely. */
const longestTurn = 1.5;

/**
 * The plan after an edit, as like the `previous` one as it can be. A nudged block keeps its lines, a block that
 * is changed more takes those of a fresh plan, and the others keep theirs. It is proven like any plan, and where
 * that fails, or the edit bears on the whole job, the fresh plan is given. The settings must be as they were, but for
 * the effort and the flights' directions.
 */
export function steadyPlan(site: Site, settings: Settings, previous: Plan, options: PlanOptions = {}): Plan {
  let made: Plan | undefined;
  const fresh = () => (made ??= planSurvey(site, settings, options));
  const now = prepareJob(site, resolveSettings(settings), options.terrain);
  if (now.unfitHome) throw now.unfitHome;
  const kept = patternFor(now.site, now.job.settings).ownOrder ? null : keptPlan(now, previous, fresh);
  if (!kept) return fresh();
  // A quick search is no yardstick for a plan that had a full one.
  if (settings.effort !== previous.settings.effort) return kept;
  return { ...kept, warnings: [...dearerWarning(kept, fresh()), ...kept.warnings] };
}

function keptPlan(now: ReturnType<typeof prepareJob>, previous: Plan, fresh: () => Plan): Plan | null {
  const { site, warnings } = now;
  // A plain job is cut in its own order, so a flight that overflows does not reshuffle the rest.
  const job = { ...now.job, plain: true };
  const then = unlessRefused(() => prepareJob(withZonesSettled(previous.site), previous.settings));
  if (!then || verdictOf(previous).state !== 'kept' || !isSameJob(then, now)) return null;
  const flights = previous.flights.flatMap((flight) => inLayersOf(job, then.job, flight) ?? []);
  if (flights.length < previous.flights.length) return null;

  const changes = regionChanges(then, now);
  const blocksChangedBy = (metres: number) =>
    job.layers
      .flatMap(({ regions }) => regions)
      .filter(({ id }) => {
        const change = changes.get(id);
        return !change || change.ownDiffer || offset(change.ground, -metres / 2).length > 0;
      })
      .map(({ block }) => block);
  const redrawn = new Set(blocksChangedBy(nudgeM));
  if (redrawn.size === job.blocks.length) return null;

  const proven = ({ routes, flights }: Survey): Plan | null => {
    if (withoutBattery(job, routes).length) return null;
    if (crewMoves(job) && staysOf(flights).length > staysOf(previous.flights).length) return null;
    const finished = finishedRoutes(job, routes);
    const numbered = flights.map((flight, i) => ({
      ...atFormerLevel(job, finished[i], flight, previous.flights[i]),
      number: i + 1,
    }));
    const plan = finishPlan(job, site, timed(job, numbered), warnings);
    if (verdictOf(plan).state !== 'kept') return null;
    return previous.offsets && redrawn.size === 0 ? { ...plan, offsets: previous.offsets } : plan;
  };
  // Asked for out here, so that its refusal is not taken for a failure to keep the plan.
  const lines = redrawn.size > 0 ? routesOf(job, fresh().flights).flatMap(piecesOf) : [];
  const laid = () =>
    [...redrawn].reduce(
      (routes, block) =>
        withBlock(
          job,
          routes,
          block,
          lines.filter((piece) => piece.block === block),
        ),
      turnedTo(job, routesOf(job, flights), released(previous, job)),
    );
  const mended = (blocks: Iterable<number>) => {
    const menders = localMenders(job, new Set(blocks));
    return proven(directed(settle(flown(job, laid()), menders), menders));
  };
  return unlessRefused(() => {
    const routes = turnedTo(job, laid(), job.settings.flightDirections);
    const turned = routes.filter((route) => hasDirection(job, route)).flatMap(piecesOf);
    const changed = [...blocksChangedBy(roundingM), ...turned.map(({ block }) => block)];
    return proven(flown(job, routes)) ?? mended(changed) ?? mended(job.blocks.keys());
  });
}

/** Whether the same regions make the same blocks, to be flown in the same order by the same aircraft from the same homes. */
function isSameJob(then: { job: Job; site: Site }, now: { job: Job; site: Site }): boolean {
  const outline = ({ job: { layers, blocks, vehicles }, site }: typeof now) =>
    JSON.stringify([
      layers
        .flatMap(({ regions }) => regions)
        .map(({ id, block }) => [id, block, { ...blocks[block], start: null }].map((v) => JSON.stringify(v)))
        .sort(),
      vehicles.map(({ aircraft }) => aircraft),
      active(site, 'home').length,
    ]);
  const movedM = (v: number) =>
    distance(
      now.job.frame.toMetres(then.job.frame.toDegrees(then.job.vehicles[v].home)),
      now.job.vehicles[v].home,
    );
  return outline(then) === outline(now) && now.job.vehicles.every((_, v) => movedM(v) <= nudgeM);
}

/** The camera-on legs of finished flights, linked anew under this job's homes and zones. */
function routesOf(job: Job, flights: Flight[]): StrokeRoute[] {
  const blockUnder = blockFinder(job);
  return flights.map((flight) => {
    const { vehicle, points, layers } = routeOf(job, flight);
    const pieces = layers.flatMap((layer, leg): Piece[] => {
      if (layer === null) return [];
      const ends = points.slice(leg, leg + 2);
      const line = { points: ends, layer, block: blockUnder(ends[0], ends[1], layer) };
      const between = layers[leg - 1] === layer && layers[leg + 1] === layer;
      const isTurn = between && pathLength(ends) < longestTurn * job.layers[layer].swath.spacingM;
      return [{ ...line, stroke: isTurn ? null : { ...line, closed: false } }];
    });
    return routeOver(job, vehicle, pieces);
  });
}

/** `lines` in place of a block's own. Only the flights that visited it are cut again. */
function withBlock(job: Job, routes: StrokeRoute[], block: number, lines: Piece[]): StrokeRoute[] {
  const visits = (route: StrokeRoute) => piecesOf(route).some((piece) => piece.block === block);
  const touched = routes.filter(visits);
  const path = touched.flatMap(piecesOf);
  const at = path.findIndex((piece) => piece.block === block);
  if (at < 0 || lines.length === 0) return routes;
  const [before, after] = [path.slice(0, at), path.slice(at).filter((piece) => piece.block !== block)];
  const { home } = job.vehicles[touched[0].vehicle];
  const linksM = (way: Piece[]) =>
    distance(before.at(-1)?.points[1] ?? home, way[0].points[0]) +
    distance(way[way.length - 1].points[1], after[0]?.points[0] ?? home);
  const back = lines.map(backwards).reverse();
  const way = !job.blocks[block].start && linksM(back) < linksM(lines) ? back : lines;
  const cut = cutFlights(job, [...before, ...way, ...after]);
  return routes.flatMap((route) => (route === touched[0] ? cut : touched.includes(route) ? [] : [route]));
}

/** A flight whose direction is released turns back. */
function released({ settings }: Plan, job: Job) {
  const held = new Set(job.settings.flightDirections?.map((pin) => JSON.stringify(pin)));
  return settings.flightDirections
    ?.filter((pin) => !held.has(JSON.stringify(pin)))
    .map(({ first, later }) => ({ first: later, later: first }));
}

/** A fleet's flight goes out and home at the height that the timetable gave it, if it still can. */
function atFormerLevel(job: Job, route: Route, flight: Flight, former?: Flight): Flight {
  const variant = { backwards: false, transitHeightM: former?.transitHeightM };
  return variantOf(job, route, flight, variant, 'finish') ?? flight;
}

function dearerWarning(kept: Plan, fresh: Plan): Problem[] {
  const [is, could] = [totalsOf(kept), totalsOf(fresh)];
  const more = (key: 'energyJ' | 'finishS') => is[key] / could[key] - 1;
  const percent = (share: number) => `${formatNumber(100 * share)} %`;
  const costs = [
    is.flights > could.flights && `${formatCount(is.flights - could.flights, 'flight')} more`,
    more('energyJ') > dearerShare && `${percent(more('energyJ'))} more energy`,
    kept.settings.fleet && more('finishS') > dearerShare && `${percent(more('finishS'))} more time`,
  ].filter(Boolean);
  if (costs.length === 0 || verdictOf(fresh).state !== 'kept') return [];
  const message = `The lines were kept through your edits, which takes ${costs.join(' and ')} than a fresh plan. Choose Plan again (in the Plan menu) to start afresh.`;
  return [{ code: 'dearer-than-fresh', message }];
}
