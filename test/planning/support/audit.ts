import { coverageFaults } from './oracle/coverage.ts';
import { crewFaults } from './oracle/crew.ts';
import { fleetFaults } from './oracle/fleet.ts';
import { flightFaults } from './oracle/flights.ts';
import { alongMapEdges, apart, planeAt } from './oracle/plane.ts';

/** A plan's legs in metres around `frame`'s origin. */
export function legsOf(plan, frame) {
  return plan.flights.flatMap(({ waypoints, legs }) => {
    const points = waypoints.map(({ position }) => frame.toMetres(position));
    return legs
      .map(({ capture }, i) => ({
        a: points[i],
        b: points[i + 1],
        capture: capture === null ? null : plan.captures[capture],
      }))
      .filter(({ a, b }) => apart(a, b) > 0.01);
  });
}

/**
 * The promises that a plan breaks, found with none of the product's code and without reading its check. `given` is
 * what was asked for: the plan's own copy gives only defaults, presets and a suggested home. `hills` has an `origin`
 * and `elevationM` of metres from it, and `countIn` tells how many waypoints or items a flight's file holds.
 */
export function faultsOf(plan, { site = plan.site, settings = {}, hills = null, countIn = () => null } = {}) {
  const view = viewOf(plan, site, settings, hills);
  const faults = [
    ...coverageFaults(view),
    ...view.flights.flatMap((flight) => flightFaults({ ...view, countIn }, flight)),
    ...fleetFaults(view),
    ...crewFaults(view),
  ];
  return [...new Set(faults)];
}

/** The site and the flights in metres. */
function viewOf(plan, site, given, hills) {
  const settings = { ...plan.settings };
  for (const [key, value] of Object.entries(given)) {
    if (value?.constructor === Object) settings[key] = { ...settings[key], ...value };
    else if (key !== 'camera' && key !== 'aircraft') settings[key] = value;
  }
  const enabled = site.features.filter((feature) => feature.enabled);
  const isHome = ({ role }) => role === 'home';
  const isLimit = ({ role }) => role === 'no-fly' || role === 'fence';
  const all = enabled.some(isHome) ? enabled : [...enabled, ...plan.site.features.filter(isHome)];
  // Wind is from a bearing at the first home, and near a pole north turns quickly.
  const toMetres = planeAt(all.find(isHome).position);
  const elevationM = hills && elevationOn(toMetres, hills);
  const features = all.map(({ rings, line, position, ...feature }) => ({
    ...feature,
    rings: rings?.map((ring) => (isLimit(feature) ? alongMapEdges(ring) : ring).map(toMetres)),
    line: line?.map(toMetres),
    at: position && toMetres(position),
  }));

  const flights = plan.flights.map((planned) => {
    const pad = toMetres(planned.home);
    const points = planned.waypoints.map(({ position, heightM }) => ({ ...toMetres(position), z: heightM }));
    const homeM = elevationM?.(pad);
    const groundM = elevationM && ((point) => elevationM(point) - homeM);
    const flight = {
      ...planned,
      pad,
      points,
      groundM,
      returnM: planned.returnHeightM ?? Math.ceil(Math.max(...points.map(({ z }) => z))),
      /** A level flight's photos are promised on level ground. */
      aboveGroundM: (point) => point.z - (settings.terrain.follow ? groundM(point) : 0),
    };
    flight.legs = planned.legs.map(({ capture, speedMps }, i) => ({
      a: points[i],
      b: points[i + 1],
      // The photos of a closing pass count for no coverage.
      ...(plan.captures[capture]?.closing
        ? { closing: plan.captures[capture] }
        : { capture: plan.captures[capture] }),
      speedMps,
      flight,
    }));
    return flight;
  });
  return {
    settings,
    features,
    flights,
    elevationM,
    heightsM: [settings.heightM, ...features.flatMap(({ heightM }) => heightM ?? [])],
    warns: (wanted) => plan.warnings.some(({ code }) => code === wanted),
  };
}

/** The hills' own plane differs from ours by a shift and a turn, which two places give. */
function elevationOn(toMetres, { origin, elevationM }) {
  const zero = toMetres(origin);
  const ahead = toMetres([origin[0], origin[1] + 0.001]);
  const [sin, cos] = [ahead.x - zero.x, ahead.y - zero.y].map((m) => m / apart(zero, ahead));
  return ({ x, y }) =>
    elevationM({ x: (x - zero.x) * cos - (y - zero.y) * sin, y: (x - zero.x) * sin + (y - zero.y) * cos });
}
