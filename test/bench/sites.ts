import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { planGeoJson } from '../../main/formats/export/plan-geojson.ts';
import { importFiles } from '../../main/formats/import/import-files.ts';
import { localFrame } from '../../main/geometry/local-frame.ts';
import { turnDeg } from '../../main/geometry/point.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { totalsOf } from '../../shared/plan.ts';
import { sharedPath } from '../support/shared-data.ts';
import { geometricMean, median, printTable } from './table.ts';

const readJson = (path) => JSON.parse(readFileSync(sharedPath(path), 'utf8'));

async function casesOf(sites) {
  const cases = [];
  for (const [name, references] of Object.entries(readJson('sites/reference.json'))) {
    if (!sites.test(name)) continue;
    const { features } = await importFiles([
      { name: `${name}.geojson`, bytes: readFileSync(sharedPath(`sites/${name}.geojson`)) },
    ]);
    for (const [set, reference] of Object.entries(references)) {
      cases.push({ name, set, reference, site: { features }, settings: readJson(`settings/${set}.json`) });
    }
  }
  return cases;
}

function timed(site, settings) {
  const start = performance.now();
  const plan = planSurvey(site, settings);
  return { plan, ms: performance.now() - start };
}

export async function benchSites({ patterns, sites, audit, each }) {
  const cases = await casesOf(sites);
  const results = patterns.map((pattern) =>
    cases.map((one) => {
      const settings = { ...one.settings, pattern };
      const { plan, ms } = timed(one.site, settings);
      const { energyJ, flights } = totalsOf(plan);
      const faults = [
        ...plan.check.broken.map((problem) => problem.code),
        ...(audit ? audited(one.name, settings, plan) : []),
      ];
      for (const fault of faults) console.log(`FAULT ${one.name}, ${one.set}, ${pattern}: ${fault}`);
      if (faults.length) process.exitCode = 1;
      const { steps = 0, fallbacks = 0 } = plan.offsets ?? {};
      const hasHoles = one.site.features.some(({ role, rings }) => role === 'no-fly' || rings?.length > 1);
      const ratio = energyJ / 1000 / one.reference.baselineKJ;
      return {
        ...one,
        ms,
        energyJ,
        ratio,
        flights,
        corners: cornersOf(plan),
        faults,
        steps,
        fallbacks,
        hasHoles,
      };
    }),
  );

  const under = (runs, set) => runs.filter((run) => run.set === set);
  const mean = (runs, of = (run) => run.ratio) => (runs.length ? geometricMean(runs.map(of)).toFixed(3) : '');
  const sum = (runs, key) => runs.reduce((total, run) => total + run[key], 0);
  const isMulti = (run) => run.site.features.filter(({ role }) => role === 'region').length > 1;
  const fallbackShare = (runs) =>
    sum(runs, 'steps') ? `${((100 * sum(runs, 'fallbacks')) / sum(runs, 'steps')).toFixed(1)} %` : '';
  const both = (measure) => (runs) =>
    ['benchmark', 'mapping'].map((set) => measure(under(runs, set))).join(' / ');
  const measures = [
    ['Energy ÷ baseline, benchmark.json', '≤ 0.92', (runs) => mean(under(runs, 'benchmark'))],
    ['Energy ÷ baseline, mapping.json', '≤ 0.88', (runs) => mean(under(runs, 'mapping'))],
    ['The same, multi-region sites', '≤ 0.80', (runs) => mean(under(runs, 'mapping').filter(isMulti))],
    ['Multi-region sites, benchmark.json', '', (runs) => mean(under(runs, 'benchmark').filter(isMulti))],
    [
      'Energy ÷ EnergyAwareMCPP',
      '≤ 0.99',
      (runs) =>
        mean(
          runs.filter((run) => run.reference.peerKJ),
          (run) => run.energyJ / 1000 / run.reference.peerKJ,
        ),
    ],
    ['Flights in all, mapping.json', '≤ 160', (runs) => sum(under(runs, 'mapping'), 'flights')],
    [
      'Corners ÷ baseline (benchmark / mapping)',
      '≤ 1.3',
      both((runs) => mean(runs, (run) => run.corners / run.reference.baselineCorners)),
    ],
    ['Worst site ÷ baseline', '≤ 1.03', (runs) => Math.max(...runs.map((run) => run.ratio)).toFixed(3)],
    [
      `Plans with a fault (${audit ? 'audit.py and own check' : 'own check'})`,
      '0',
      (runs) => runs.filter((run) => run.faults.length).length,
    ],
    [
      'Median seconds (benchmark / mapping)',
      '≤ 1',
      both((runs) => (median(runs.map((run) => run.ms)) / 1000).toFixed(2)),
    ],
    ['Slowest, seconds', '≤ 5', (runs) => (Math.max(...runs.map((run) => run.ms)) / 1000).toFixed(2)],
    [
      'Offset steps by fallback, no holes or zones',
      '',
      (runs) => fallbackShare(runs.filter((run) => !run.hasHoles)),
    ],
    ['Offset steps by fallback, all sites', '', fallbackShare],
  ];
  printTable(
    'Default effort',
    ['Measure', 'Target', ...patterns],
    measures.map(([title, target, measure]) => [title, target, ...results.map(measure)]),
  );

  const auto = results[patterns.indexOf('auto')] ?? [];
  const dearer = auto.filter((run, i) => results.some((runs) => runs[i].energyJ < run.energyJ * (1 - 1e-9)));
  if (auto.length)
    console.log(
      `auto is dearer than another pattern on: ${dearer.map((run) => `${run.name} (${run.set})`).join(', ') || 'no site'}\n`,
    );
  if (each) {
    const rows = cases.map(({ name, set }, i) => [
      name,
      set,
      ...results.map((runs) => `${runs[i].ratio.toFixed(3)} (${Math.round(runs[i].ms)} ms)`),
    ]);
    printTable('Energy ÷ baseline', ['Site', 'Settings', ...patterns], rows);
  }
}

export async function benchDrafts({ patterns, sites }) {
  const cases = await casesOf(sites);
  const draftMs = (pattern) =>
    cases.map(({ site, settings }) => timed(site, { ...settings, pattern, effort: 'draft' }).ms);
  for (const { site, settings } of cases.slice(0, 12)) planSurvey(site, { ...settings, effort: 'draft' });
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

/** The faults that the independent GEOS audit finds. */
function audited(name, settings, plan) {
  const folder = mkdtempSync(join(tmpdir(), 'ringroute-bench-'));
  const [settingsPath, planPath] = ['settings.json', 'plan.geojson'].map((file) => join(folder, file));
  writeFileSync(settingsPath, JSON.stringify(settings));
  writeFileSync(planPath, planGeoJson(plan));
  const run = spawnSync(
    sharedPath('tools/audit.py'),
    [sharedPath(`sites/${name}.geojson`), settingsPath, planPath],
    { encoding: 'utf8' },
  );
  rmSync(folder, { recursive: true });
  return run.stdout ? JSON.parse(run.stdout).faults : [`audit.py failed: ${run.error ?? run.stderr}`];
}
