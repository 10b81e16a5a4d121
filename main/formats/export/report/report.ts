import { controllers, isController } from '../../../../shared/controllers.ts';
import { equipmentWarnings } from '../../../../shared/mission/equipment.ts';
import { loadingSteps } from '../../../../shared/mission/loading-steps.ts';
import { totalsOf, type Plan } from '../../../../shared/plan.ts';
import { planIdOf } from '../../../../shared/plan-id.ts';
import { inUnits, type Problem } from '../../../../shared/problem.ts';
import { checkPoints, shortPointWarnings } from '../../../../shared/quality/control-points.ts';
import { sunAdvice } from '../../../../shared/quality/sun.ts';
import {
  formatDuration,
  formatEnergy,
  formatLength,
  formatNumber,
  type Units,
} from '../../../../shared/units.ts';
import { verdictOf } from '../../../../shared/verdict.ts';
import { markup, type Content } from '../markup.ts';
import { utf8 } from '../text.ts';
import { suggestedHomeWarnings, type Export, type Title } from '../writer.ts';
import { airspaceTable } from './airspace.ts';
import { checklist } from './checklist.ts';
import { chartOf, flightMaps, overviewMap } from './map.ts';
import { controlPointTable, sunOn } from './quality.ts';
import { stylesheet } from './stylesheet.ts';
import { batteryTable, flightTable, settingsTable } from './tables.ts';

export function writeReport(plan: Plan, title: Title): Export {
  const files = [{ name: `${title.stem}-report.html`, bytes: utf8(briefing(plan, title)) }];
  return { files, warnings: suggestedHomeWarnings(plan) };
}

/** One HTML page that needs no script and no network, laid out for A4 and Letter. */
export function briefing(
  plan: Plan,
  { name, units, controlPoints = [], surveyDate }: Omit<Title, 'stem' | 'withIds'>,
): string {
  const points = checkPoints(controlPoints, plan);
  const sun = surveyDate && sunAdvice(plan, surveyDate);
  const ofTheDay = [...shortPointWarnings(points), ...(sun ? sun.warnings : [])];
  const chart = chartOf(plan, units);
  const page = markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: flight briefing</title>
<style>${stylesheet}</style>
</head>
<body>
<main>
<header><div><p>Flight briefing</p><h1>${name}</h1></div>${stamp(plan)}</header>
${verdict(plan, units)}
${figures(plan, units)}
${overviewMap(chart, points)}
${section('Warnings', warnings(plan, ofTheDay, units))}
${section('Airspace', airspaceTable(plan))}
${section('Flights', flightTable(plan, units))}
${section('Batteries', batteryTable(plan, units))}
${[section('Sun', sun && sunOn(surveyDate, sun)), section('Control points', controlPointTable(points))]}${section('Settings', settingsTable(plan, units))}
${section('Checklist', checklist(plan, units))}
${plan.settings.formats
  .filter(isController)
  .map((format) =>
    section(
      `Loading into ${controllers[format].title}`,
      markup`<ol>${loadingSteps(format, plan, units).map((step) => markup`<li>${step}</li>`)}</ol>`,
    ),
  )}
${plan.flights.length > 1 && section('Flight by flight', flightMaps(chart))}
<footer>Planned with Ringroute. Times and energy are estimates. The plan knows only the obstacles and airspace drawn on this map.</footer>
</main>
</body>
</html>
`;
  return page.source;
}

function section(title: string, content: Content): Content {
  return content && markup`<section><h2>${title}</h2>${content}</section>\n`;
}

/** Which plan this is, and the day on which it was written out. */
function stamp(plan: Plan): Content {
  const today = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  return markup`<div class="stamp"><strong>Plan ${planIdOf(plan)}${plan.revision && `, revision ${plan.revision}`}</strong><br>${today}</div>`;
}

/** Shapes as well as colours, for a grey print. */
const marks = { kept: '✓', broken: '✗', unknown: '?', waived: '–' };

function verdict(plan: Plan, units: Units): Content {
  const { state, title, lines, problems } = verdictOf(plan);
  const ticks = lines.map(
    (line) =>
      markup`<li><span role="img" aria-label="${line.state}">${marks[line.state]}</span>${inUnits(line, units).message}</li>`,
  );
  const reasons = problems.length > 0 && markup`<ul>${listItems(problems, units)}</ul>`;
  return markup`<div class="verdict ${state}"><strong>${title}${state !== 'kept' && '. Not for flight.'}</strong>${reasons}<ul class="ticks">${ticks}</ul></div>`;
}

function figures(plan: Plan, units: Units): Content {
  const totals = totalsOf(plan);
  const entries = {
    Flights: totals.flights,
    'In the air': formatDuration(totals.durationS),
    ...(plan.settings.fleet && { 'Finished after': formatDuration(totals.finishS) }),
    Distance: formatLength(totals.lengthM, units),
    Energy: formatEnergy(totals.energyJ),
    Photos: formatNumber(totals.photos),
  };
  const cells = Object.entries(entries).map(
    ([term, value]) => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`,
  );
  return markup`<dl class="figures">${cells}</dl>`;
}

function warnings(plan: Plan, ofTheDay: Problem[], units: Units): Content {
  const ofFiles = plan.settings.formats
    .filter(isController)
    .flatMap((format) => equipmentWarnings(plan.settings, format));
  const warnings = [...plan.warnings, ...suggestedHomeWarnings(plan), ...ofFiles, ...ofTheDay];
  if (warnings.length === 0) return markup`<p>None.</p>`;
  return markup`<ul class="warnings">${listItems(warnings, units)}</ul>`;
}

function listItems(problems: Problem[], units: Units): Content {
  return problems.map((problem) => markup`<li>${inUnits(problem, units).message}</li>`);
}
