import { loadTerrain } from '../../main/formats/terrain/load-terrain.ts';
import { flyRoute } from '../../main/planning/flights/fly-route.ts';
import { prepareJob } from '../../main/planning/site/prepare-job.ts';
import { parseSettings, resolveSettings } from '../../shared/settings.ts';
import { sharedPath } from '../support/shared-data.ts';
import { sitesIn, timed, toolSays } from './cases.ts';
import { geometricMean, median, printTable } from './table.ts';

const bearingsDeg = Array.from({ length: 12 }, (_, i) => 15 * i);
const overHills = { heightM: 80, terrain: { follow: true } };
const inWind = { wind: { speedMps: 7, fromDeg: 270 } };

/** The default aircraft: against the baseline's paths, and against fixed grids over hills and in wind. */
export async function benchAircraft({ sites, each }) {
  const level = await sitesIn('sites', sites);
  const hills = await sitesIn('hills', sites);
  for (const hill of hills) {
    const tile = sharedPath('samples/terrain/N44W072.hgt.zip');
    hill.terrain = await loadTerrain([tile], hill.site, parseSettings(overHills));
  }
  const rows = [
    ['÷ the baseline, default settings', '', level.map((site) => compared(site, {}, baselineOf(site)))],
    [
      '÷ the best of 12 grids, hills at 80 m',
      '≤ 0.95; 1.00',
      hills.map((site) => againstGrids(site, overHills)),
    ],
    [
      '÷ the best of 12 grids, wind of 7 m/s',
      '≤ 0.97; 1.00',
      level.map((site) => againstGrids(site, inWind)),
    ],
  ].filter(([, , runs]) => runs.length);
  const seconds = (ms) => (ms / 1000).toFixed(2);
  printTable(
    'The default aircraft, default effort',
    ['Energy of auto', 'Target', 'Mean; worst', 'Flights', 'Median; slowest, s', 'Median draft, ms'],
    rows.map(([title, target, runs]) => {
      const all = (key) => runs.map((run) => run[key]);
      const sum = (key) => all(key).reduce((a, b) => a + b);
      return [
        title,
        target,
        `${geometricMean(all('ratio')).toFixed(3)}; ${Math.max(...all('ratio')).toFixed(3)}`,
        `${sum('flights')} against ${sum('rivalFlights')}`,
        `${seconds(median(all('ms')))}; ${seconds(Math.max(...all('ms')))}`,
        Math.round(median(all('draftMs'))),
      ];
    }),
  );
  for (const [title, , runs] of each ? rows : []) {
    printTable(
      title,
      ['Site', 'Ratio', 'ms'],
      runs.map(({ name, ratio, ms }) => [name, ratio.toFixed(3), Math.round(ms)]),
    );
  }
}

function compared(site, settings, rival) {
  const { energyJ, flights, ms } = timed(site, settings);
  const draftMs = timed(site, { ...settings, effort: 'draft' }).ms;
  return {
    name: site.name,
    ratio: energyJ / rival.energyJ,
    flights,
    rivalFlights: rival.flights,
    ms,
    draftMs,
  };
}

function againstGrids(site, settings) {
  const grids = bearingsDeg.map((gridAngleDeg) =>
    timed(site, { ...settings, pattern: 'grid', gridAngleDeg }),
  );
  return compared(site, settings, grids.sort((a, b) => a.energyJ - b.energyJ)[0]);
}

/** The baseline chooses its angles and cuts by the aircraft's own costs, and its paths are flown by the same model. */
function baselineOf({ path, site }) {
  const { job } = prepareJob(site, resolveSettings({}));
  const { cost, vehicles, settings, frame } = job;
  const rightAngleJ = cost.turnJ({ x: -100, y: 0 }, { x: 0, y: 0 }, { x: 0, y: 100 });
  const energy = {
    perMetreJ: cost.metreJ,
    perDegreeJ: rightAngleJ / 90,
    budgetJ: vehicles[0].budgetJ - cost.flightJ,
  };
  const flights = toolSays('baseline.py', path, { ...settings, energy }).features.map(
    ({ geometry, properties }) =>
      flyRoute(job, {
        vehicle: 0,
        points: geometry.coordinates.map(frame.toMetres),
        layers: properties.cameraOn.map((on) => (on ? 0 : null)),
      }),
  );
  return { flights: flights.length, energyJ: flights.reduce((sum, flight) => sum + flight.energyJ, 0) };
}
