// Draws the example site under each pattern, for docs/method.md. Usage: npx tsx scripts/draw-patterns.ts
import { readFileSync, writeFileSync } from 'node:fs';
import { importFiles } from '../main/formats/import/import-files.ts';
import { localFrame } from '../main/geometry/local-frame.ts';
import { boxOf } from '../main/geometry/point.ts';
import { planSurvey } from '../main/planning/plan-survey.ts';
import { flightColor } from '../shared/flight-colors.ts';
import { totalsOf, type Plan } from '../shared/plan.ts';
import { active, verticesOf, type LonLat } from '../shared/site.ts';
import { formatCount, formatEnergy } from '../shared/units.ts';

const panel = { width: 520, padding: 16, caption: 34 };

const bytes = readFileSync(new URL('../assets/examples/alder-farm.geojson', import.meta.url));
const site = { features: (await importFiles([{ name: 'alder-farm.geojson', bytes }])).features };
const frame = localFrame(active(site, 'home')[0].position);
const box = boxOf([site.features.flatMap(verticesOf).map(frame.toMetres)]);
const scale = (panel.width - 2 * panel.padding) / (box.maxX - box.minX);
const height = Math.round((box.maxY - box.minY) * scale + 2 * panel.padding + panel.caption);

function place(position: LonLat): string {
  const { x, y } = frame.toMetres(position);
  const [left, top] = [panel.padding, panel.padding + panel.caption];
  return `${(left + (x - box.minX) * scale).toFixed(1)} ${(top + (box.maxY - y) * scale).toFixed(1)}`;
}

function drawn(plan: Plan): string {
  const areas = active(site, 'region', 'no-fly').map(({ role, rings }) => {
    const path = rings.map((ring) => `M${ring.map(place).join('L')}Z`).join('');
    return `<path d="${path}" fill="${role === 'region' ? '#e4efdf' : '#f0b4ae'}" fill-rule="evenodd"/>`;
  });
  const flights = plan.flights.flatMap(({ number, waypoints, legs }) =>
    [true, false].map((shooting) => {
      const path = legs
        .map((leg, i) =>
          (leg.capture !== null) === shooting
            ? `M${place(waypoints[i].position)}L${place(waypoints[i + 1].position)}`
            : '',
        )
        .join('');
      const style = shooting ? 'stroke-width="1.4"' : 'stroke-dasharray="2 3"';
      return `<path d="${path}" stroke="${flightColor(number, 'light')}" stroke-linecap="round" ${style}/>`;
    }),
  );
  const totals = totalsOf(plan);
  const caption = `<tspan font-weight="bold">${plan.pattern}</tspan>: ${formatEnergy(totals.energyJ)}, ${formatCount(totals.flights, 'flight')}`;
  const home = `<path d="M${place(plan.flights[0].home)}h0" stroke="#111" stroke-width="9" stroke-linecap="round"/>`;
  return [...areas, ...flights, home, `<text x="${panel.padding}" y="28">${caption}</text>`].join('\n');
}

const panels = ['ssdp', 'rings', 'grid', 'auto'].map(
  (pattern, i) =>
    `<g transform="translate(${(i % 2) * panel.width} ${(i >> 1) * height})">\n${drawn(planSurvey(site, { pattern }))}\n</g>`,
);
writeFileSync(
  new URL('../docs/images/patterns.svg', import.meta.url),
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * panel.width} ${2 * height}" font-family="sans-serif" font-size="17">
<rect width="100%" height="100%" fill="#fff"/>\n${panels.join('\n')}\n</svg>\n`,
);
