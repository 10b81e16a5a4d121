// One case of scale.ts, in a process of its own so that its peak memory is its own.
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { seededRandom } from '../../main/planning/routing/random.ts';
import { siteBuilder } from '../support/sites.ts';

const [kind, count, pattern] = process.argv.slice(2);
const make = siteBuilder();
const random = seededRandom(7);

/** Uneven fields of about a hectare, some nearly touching and some well apart. */
function fields(total) {
  const columns = Math.ceil(Math.sqrt(total));
  return Array.from({ length: total }, (_, i) => {
    const [x, y] = [i % columns, Math.floor(i / columns)].map((n) => (n - columns / 2) * 150);
    const corners = 4 + Math.floor(random() * 4);
    const [radiusM, start] = [45 + 30 * random(), 6 * random()];
    const angles = Array.from(
      { length: corners },
      (_, k) => start + (2 * Math.PI * (k + 0.4 * random())) / corners,
    );
    return make.region(angles.map((angle) => [x + radiusM * Math.cos(angle), y + radiusM * Math.sin(angle)]));
  });
}

/** A lobed outline of about 200 ha, as a GPS walk would record it. */
function outline(vertices) {
  const ring = Array.from({ length: vertices }, (_, i) => {
    const angle = (2 * Math.PI * i) / vertices;
    const radiusM =
      800 +
      120 * Math.sin(5 * angle) +
      25 * Math.sin(31 * angle) +
      3 * Math.sin(400 * angle) +
      0.5 * random();
    return [radiusM * Math.cos(angle), radiusM * Math.sin(angle)];
  });
  return [make.region(ring)];
}

const site = { features: [...(kind === 'regions' ? fields : outline)(Number(count)), make.home(70, 70)] };
const start = performance.now();
const { check } = planSurvey(site, { pattern, heightM: 60, energy: { budgetJ: 1_200_000 } });
const seconds = (performance.now() - start) / 1000;
console.log(
  JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS / 1024, kept: !check.broken.length }),
);
