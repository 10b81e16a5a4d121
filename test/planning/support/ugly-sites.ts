import { seededRandom } from '../../../main/planning/routing/random.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

const origins = [
  [9.5, 54.2],
  [169.23, -77.45],
  [179.9995, -16.8],
  [-0.0004, 0.0003],
  [-45, 89.6],
];

const slowCamera = {
  sensorWidthMm: 13.2,
  sensorHeightMm: 8.8,
  focalLengthMm: 8.8,
  imageWidthPx: 5472,
  imageHeightPx: 3648,
  minIntervalS: 2.5,
};
const controllers = ['ardupilot', 'qgc-ardupilot', 'qgc-px4', 'dji-pilot', 'dji-fly', 'litchi'];

/** A seeded awkward site with seeded settings, and sometimes hills. One seed in 500 is 100 km². */
export function uglyCase(seed) {
  const random = seededRandom(seed * 7919);
  const between = (low, high) => low + random() * (high - low);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const sometimes = (chance, value) => (random() < chance ? value : {});
  const origin = pick(origins);
  const make = siteBuilder(origin);
  const size = pick([30, 80, 150, 150, 300]);
  const angle = pick([0, between(0, Math.PI), between(0, Math.PI)]);
  const turn = (ring) =>
    ring.map(([x, y]) => [
      x * Math.cos(angle) - y * Math.sin(angle),
      x * Math.sin(angle) + y * Math.cos(angle),
    ]);
  const star = (x, y, radius, corners, dent) =>
    Array.from({ length: corners }, (_, i) => {
      const [r, a] = [radius * (1 - dent * random()), (2 * Math.PI * (i + 0.8 * random())) / corners];
      return [x + r * Math.cos(a), y + r * Math.sin(a)];
    });
  const somewhere = () => [between(-size, size) / 2, between(-size, size) / 2];
  const some = (most, one) => Array.from({ length: Math.ceil(between(0, most)) }, one);
  const region = (...rings) => make.region(...rings.map(turn));
  const square = rectangle(-size / 2, -size / 2, size, size);

  const kinds = {
    star: () => [region(star(0, 0, size, Math.ceil(between(3, 30)), 0.8))],
    dense: () => [region(star(0, 0, size, 600, 0.03))],
    sliver: () => [region(rectangle(0, 0, 2 * size, pick([0.02, 0.3, 2, 9])))],
    spike: () => [
      region([
        [0, 0],
        [size, 0],
        [size, size / 2],
        [3 * size, size / 2 + 0.1],
        [size, size / 2 + between(0.2, 4)],
        [size, size],
        [0, size],
      ]),
    ],
    touchingHoles: () => [
      region(
        square,
        rectangle(-size / 4, -size / 4, size / 4, size / 4),
        rectangle(0, 0, size / 2, size / 4),
      ),
    ],
    overlapping: () => some(6, () => region(star(...somewhere(), size / 2, 6, 0.5))),
    twice: () => [region(square), region([...square].reverse().flatMap((p) => [p, p]))],
    scattered: () => some(12, () => region(star(...somewhere().map((m) => 3 * m), between(0.5, 25), 5, 0.5))),
    squareMetre: () => [region(rectangle(3, 3, 1, 1))],
    scribble: () => [region(Array.from({ length: 5 }, somewhere))],
    corridor: () => [
      make.corridor(
        [[-size, 0], ...some(4, (_, i) => [(i * size) / 2, between(-size, size) / 2])],
        between(1, 90),
      ),
    ],
    mixedHeights: () =>
      some(3, () => ({ ...region(star(...somewhere(), size / 2, 5, 0.3)), heightM: pick([30, 50, 90]) })),
  };
  const kind = seed % 500 === 499 ? 'vast' : pick(Object.keys(kinds));
  const features = kind === 'vast' ? [region(star(0, 0, 6200, 12, 0.15))] : kinds[kind]();

  const zones = pick([
    () => [],
    () => [],
    () =>
      some(4, () => make.noFly(star(...somewhere(), between(1, size / 3), Math.ceil(between(2, 20)), 0.6))),
    () => [
      make.noFly(rectangle(0, 0, size / 3, size / 3)),
      make.noFly(rectangle(size / 10, size / 10, size / 10, size / 10)),
    ],
    () => [
      make.noFly(rectangle(0, 0, size / 2, size / 2), rectangle(size / 8, size / 8, size / 4, size / 4)),
    ],
    () => [make.noFly(rectangle(-size, size / 5, 2 * size, 0.5))],
  ]);
  features.push(...zones());
  if (random() < 0.12) features.push(make.fence(star(0, 0, size * pick([1, 2.5, 4]), 9, 0.3)));
  if (random() < 0.9) features.push(make.home(...somewhere().map((m) => m * pick([1, 3]))));

  const settings = {
    pattern: pick(['auto', 'auto', 'grid', 'rings', 'ssdp']),
    effort: random() < 0.05 && kind !== 'vast' ? 'normal' : 'draft',
    heightM: kind === 'vast' ? 120 : pick([30, 60, 60, 100]),
    sideOverlap: pick([0, 0.2, 0.4, 0.6, 0.7, 0.7, 0.85]),
    frontOverlap: pick([0.2, 0.5, 0.6, 0.75, 0.8, 0.8, 0.9]),
    noFlyMarginM: pick([0, 0, 2, 5, 20]),
    ...sometimes(0.5, { energy: { budgetJ: pick([null, 2000 * size, 600 * size]) } }),
    ...sometimes(0.15, { keepInside: true }),
    ...sometimes(0.1, { gridAngleDeg: between(0, 180) }),
    ...sometimes(0.2, { wind: { speedMps: between(0, 9), fromDeg: between(0, 360) } }),
    ...sometimes(0.3, { formats: some(1.3, () => pick(controllers)) }),
    ...sometimes(0.03, { formats: ['dji-fly'], djiFlyTrigger: 'waypoint' }),
    ...sometimes(0.05, { smallBoard: true }),
    ...sometimes(0.1, {
      finishAction: pick(['return', 'hover']),
      lostLinkAction: pick(['continue', 'hover']),
    }),
    ...sometimes(0.08, { returnHeightM: pick([25, 80, 130]) }),
    ...sometimes(0.25, { order: 'energy' }),
    ...sometimes(0.08, { minPhotos: pick([1, 2, 3, 8]) }),
    ...sometimes(0.08, { boundaryMarginM: pick([2, 15]) }),
    ...sometimes(0.08, { canopyHeightM: pick([3, 12]) }),
    ...sometimes(0.08, { maxRangeM: size * pick([2, 3, 5]) }),
    ...sometimes(0.15, { speedMps: pick(['auto', 'auto', 3, 15]) }),
    ...sometimes(0.1, { transitSpeedMps: pick(['auto', 14]) }),
    ...sometimes(0.1, { turns: pick(['stop', 'round']) }),
    ...sometimes(0.06, { camera: slowCamera }),
    ...sometimes(0.15, { aircraft: { massKg: 1, batteryWh: 20, flightTimeMin: 8 + size / 50 } }),
    ...sometimes(0.04, { pattern: 'grid', crosshatch: {} }),
  };
  // More photos than the overlaps give take the planner many seconds, so are seldom asked for.
  const inMidField = Math.floor(1 / (1 - settings.sideOverlap)) * Math.floor(1 / (1 - settings.frontOverlap));
  if (settings.minPhotos > inMidField && seed % 10) settings.minPhotos = inMidField;
  if (kind === 'vast') {
    const { pattern, order, effort, heightM, sideOverlap, frontOverlap, noFlyMarginM } = settings;
    const plain = { pattern, order, effort, heightM, sideOverlap, frontOverlap, noFlyMarginM };
    return { kind, site: { features }, settings: { ...plain, energy: { budgetJ: 5e6 } }, hills: null };
  }

  if (random() < 0.15) {
    const others = some(2, () => make.home(...somewhere().map((m) => m * pick([0.1, 3]))));
    const homes = [...features.filter(({ role }) => role === 'home'), ...others];
    features.push(...others);
    settings.fleet = {
      aircraft: [0, ...some(3, () => 0)].map(() => ({
        home: pick(homes).name,
        ...sometimes(0.5, { batteryWh: pick([8, 15, 30]) }),
        ...sometimes(0.1, { batteries: pick([1, 3]) }),
      })),
      objective: pick(['energy', 'finish']),
      swapS: pick([0, 60, 180]),
      ...sometimes(0.3, { separationM: pick([10, 80]), timingToleranceS: pick([0, 30]) }),
    };
  } else if (random() < 0.05) features.push(make.home(...somewhere().map((m) => 3 * m)));

  const own = seededRandom(seed * 104_729);
  for (const feature of own() < 0.12 ? features.filter(({ role }) => role === 'region') : []) {
    const choices = [
      { pattern: 'grid' },
      { pattern: 'rings' },
      { gridAngleDeg: 180 * own() },
      { sequence: Math.ceil(3 * own()) },
      { ownFlights: true },
      { canopyHeightM: 6 },
      settings.fleet && { aircraft: '2' },
    ];
    Object.assign(feature, choices[Math.floor(own() * choices.length)]);
  }

  const crew = seededRandom(seed * 15_485_863);
  if (!settings.fleet && crew() < 0.15) {
    const near = () => [crew() - 0.5, crew() - 0.5].map((share) => 2.5 * size * share);
    features.push(...Array.from({ length: Math.ceil(3 * crew()) }, () => make.home(...near())));
    if (crew() < 0.6) settings.maxRangeM = size * (0.9 + crew());
    if (crew() < 0.15) settings.batteries = Math.ceil(4 * crew());
  }
  if (crew() < 0.1) settings.closingPass = true;

  if (random() >= 0.2) return { kind, site: { features }, settings, hills: null };
  settings.terrain = { follow: random() < 0.7, ...sometimes(0.3, { toleranceM: pick([2, 10]) }) };
  const [slope, waveM, highM] = [between(-0.15, 0.15), between(40, 200), pick([1, 6, 25])];
  const elevationM = ({ x, y }) => 400 + slope * x + highM * Math.sin(x / waveM + 1) * Math.cos(y / waveM);
  return { kind, site: { features }, settings, hills: { origin, elevationM } };
}
