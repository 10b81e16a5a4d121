import { localFrame } from '../../main/geometry/local-frame.ts';
import { turnDeg } from '../../main/geometry/point.ts';
import { readJson, reportFault, sitesIn, timed, toolSays } from './cases.ts';
import { geometricMean, median, printTable } from './table.ts';

/** As the baseline and the research planner are: held to no count of photos, and to no order. */
const free = { minPhotos: 1, order: 'energy' };
const sets = {
  mapping: ['mapping', {}],
  light: ['light', {}],
  freeBenchmark: ['benchmark', free],
  freeMapping: ['mapping', free],
};

async function casesOf(names) {
  const references = readJson('sites/reference.json');
  return (await sitesIn('sites', names)).flatMap((site) =>
    Object.entries(sets).map(([set, [file, changes]]) => ({
      ...site,
      set,
      reference: references[site.name][file],
      settings: { ...readJson(`settings/${file}.json`), ...changes },
    })),
  );
}

function runOf(one, pattern, audit) {
  const settings = { ...one.settings, pattern };
  const { plan, ...run } = timed(one, settings);
  const found = audit ? toolSays('audit.py', one.path, settings, plan).faults : [];
  for (const fault of found) reportFault(one.name, settings, fault);
  const counted = audit && pattern !== 'ssdp' && settings.minPhotos !== 1;
  return {
    ...one,
    ...run,
    faults: [...run.faults, ...found],
    ratio: run.energyJ / 1000 / one.reference?.baselineKJ,
    corners: cornersOf(plan),
    ...(counted && toolSays('photos.py', one.path, settings, plan)),
  };
}

export async function benchSites({ patterns, sites, audit, each }) {
  const cases = await casesOf(sites);
  const results = patterns.map((pattern) => cases.map((one) => runOf(one, pattern, audit)));

  const under =
    (measure, ...names) =>
    (runs) =>
      names.map((set) => measure(runs.filter((run) => run.set === set))).join(' / ');
  const mean = (runs, of = (run) => run.ratio) => (runs.length ? geometricMean(runs.map(of)).toFixed(3) : '');
  const isMulti = (run) => run.site.features.filter(({ role }) => role === 'region').length > 1;
  const least = (key) => (runs) => (key in runs[0] ? Math.min(...runs.map((run) => run[key])) : '–');
  const flights = (runs) => runs.reduce((sum, run) => sum + run.flights, 0);
  const toPeer = (runs) =>
    mean(
      runs.filter((run) => run.reference.peerKJ),
      (run) => run.energyJ / 1000 / run.reference.peerKJ,
    );
  const measures = [
    ['Energy ÷ baseline, mapping', '≤ 0.86', under(mean, 'mapping')],
    ['Free: the same', '≤ 0.820', under(mean, 'freeMapping')],
    [
      'Free: the same, multi-region sites',
      '≤ 0.80',
      under((runs) => mean(runs.filter(isMulti)), 'freeMapping'),
    ],
    ['Free: energy ÷ baseline, benchmark', '≤ 0.875', under(mean, 'freeBenchmark')],
    ['Free: energy ÷ EnergyAwareMCPP', '≤ 0.960', under(toPeer, 'freeBenchmark')],
    ['Flights in all, mapping (default / free)', '– / ≤ 160', under(flights, 'mapping', 'freeMapping')],
    [
      'Corners ÷ baseline, mapping (default / free)',
      '≤ 1.3',
      under(
        (runs) => mean(runs, (run) => run.corners / run.reference.baselineCorners),
        'mapping',
        'freeMapping',
      ),
    ],
    [
      'Worst site ÷ baseline, mapping (default / free)',
      '≤ 1.03',
      under((runs) => Math.max(...runs.map((run) => run.ratio)).toFixed(3), 'mapping', 'freeMapping'),
    ],
    [
      'Ground in five photos, worst site, % (mapping / light)',
      '≥ 99.99',
      under(least('areaInFivePct'), 'mapping', 'light'),
    ],
    ['Outline in five photos, the same', '', under(least('outlineInFivePct'), 'mapping', 'light')],
    ['Plans with a fault', '0', (runs) => runs.filter((run) => run.faults.length).length],
    [
      'Median seconds, mapping',
      '≤ 1',
      under((runs) => (median(runs.map((run) => run.ms)) / 1000).toFixed(2), 'mapping'),
    ],
    ['Slowest, seconds', '≤ 5', (runs) => (Math.max(...runs.map((run) => run.ms)) / 1000).toFixed(2)],
  ];
  printTable(
    "The paper's formula, default effort",
    ['Measure', 'Target', ...patterns],
    measures.map(([title, target, measure]) => [title, target, ...results.map(measure)]),
  );

  const auto = results[patterns.indexOf('auto')] ?? [];
  // ssdp is exempt from the side overlap and the five photos.
  const rivals = results.filter((_, i) => patterns[i] !== 'ssdp');
  const dearer = auto.filter((run, i) => rivals.some((runs) => runs[i].energyJ < run.energyJ * (1 - 1e-9)));
  if (auto.length)
    console.log(
      `auto is dearer than another pattern with the same promises on: ${dearer.map((run) => `${run.name} (${run.set})`).join(', ') || 'no site'}\n`,
    );
  if (each) {
    const rows = cases.map(({ name, set }, i) => [
      name,
      set,
      ...results.map((runs) => `${Math.round(runs[i].energyJ / 1000)} (${Math.round(runs[i].ms)} ms)`),
    ]);
    printTable('Kilojoules', ['Site', 'Settings', ...patterns], rows);
  }
}

export async function benchDrafts({ patterns, sites }) {
  const cases = (await casesOf(sites)).filter(({ set }) => set === 'mapping');
  const draftMs = (pattern) =>
    cases.map((one) => timed(one, { ...one.settings, pattern, effort: 'draft' }).ms);
  draftMs(patterns[0]);
  printTable(
    'Drafts, once warm',
    ['Measure', 'Target', ...patterns],
    [['Median milliseconds', '≤ 100', ...patterns.map((pattern) => Math.round(median(draftMs(pattern))))]],
  );
}

/** Changes of heading over one degree, as the baseline's are counted. */
function cornersOf({ flights }) {
  return flights.flatMap(({ home, waypoints }) => {
    const points = waypoints.map(({ position }) => localFrame(home).toMetres(position));
    return points.slice(2).filter((next, i) => turnDeg(points[i], points[i + 1], next) > 1);
  }).length;
}
