import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { exportPlan } from '../../main/formats/export/export-plan.ts';
import { distance } from '../../main/geometry/point.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { checkPromises } from '../../main/planning/promises/check-promises.ts';
import { outcomeOfMarks } from '../../main/planning/resume/from-marks.ts';
import { revisePlan } from '../../main/planning/revision/revise-plan.ts';
import { steadyPlan } from '../../main/planning/revision/steady-plan.ts';
import { prepareJob } from '../../main/planning/site/prepare-job.ts';
import { trackOf } from '../../shared/photos.ts';
import { reversalOf } from '../../shared/pins.ts';
import { totalsOf } from '../../shared/plan.ts';
import { parseSettings } from '../../shared/settings.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { faultsOf } from './support/audit.ts';

const make = siteBuilder();
const base = { effort: 'draft', pattern: 'grid', heightM: 80, closingPass: true };
const [near, far] = [make.region(rectangle(20, 20, 240, 200)), make.region(rectangle(400, 20, 200, 200))];
const home = make.home(0, 0);
const features = [near, far, home];

function proven(plan) {
  expect(plan.check.broken).toEqual([]);
  expect(faultsOf(plan)).toEqual([]);
  return plan;
}
const planned = (site, settings = {}) => proven(planSurvey({ features: site }, { ...base, ...settings }));

/** Each run of photos in turn, as N for straight down and T for tilted, with a space between flights. */
function runsOf({ flights, captures }) {
  const letter = ({ capture }) => (capture === null ? '' : captures[capture].closing ? 'T' : 'N');
  return flights
    .map(({ legs }) =>
      legs
        .map(letter)
        .join('')
        .replace(/(.)\1+/g, '$1'),
    )
    .join(' ');
}

test.each([{}, { order: 'energy' }, { pattern: 'ssdp' }])(
  'each block ends with a tilted pass with %o',
  (settings) => {
    expect(runsOf(planned(features, settings))).toMatch(/^NTNT$/);
  },
);

test('the pass heads for the middle, costs energy and proves no ground', () => {
  const [plan, plain] = [true, false].map((closingPass) => planned([near, home], { closingPass }));
  const [{ legs, waypoints }] = plan.flights;
  const leg = legs.findIndex(({ capture }) => capture === 1);
  const [startM, endM] = [leg, leg + 1].map((i) =>
    distance(make.frame.toMetres(waypoints[i].position), { x: 140, y: 120 }),
  );
  expect(endM).toBeLessThan(Math.min(20, startM - 50));
  expect(totalsOf(plan).energyJ).toBeGreaterThan(totalsOf(plain).energyJ);
  expect(totalsOf(plan).photos).toBeGreaterThanOrEqual(totalsOf(plain).photos + 4);
  const passOnly = {
    ...plan.flights[0],
    legs: legs.map((each, i) => ({ ...each, capture: i === leg ? 1 : null })),
  };
  expect(checkPromises(prepareJob(plan.site, plan.settings).job, [passOnly]).check.imagedPct).toBe(0);
  expect(plain.captures).toHaveLength(1);
});

test('a flight that it would overfill is cut again', () => {
  const energy = (budgetJ) => ({ energy: { budgetJ } });
  const [closedJ, plainJ] = [true, false].map(
    (closingPass) => totalsOf(planned([near, home], { ...energy(null), closingPass })).energyJ,
  );
  expect(runsOf(planned([near, home], energy((closedJ + plainJ) / 2)))).toBe('N NT');
});

test('a battery that is too small for it gives a warning, and no refusal', () => {
  const plan = planned([make.region(rectangle(100, 0, 40, 30)), home], { energy: { budgetJ: 45_000 } });
  expect(plan.warnings.map(({ code }) => code)).toEqual(['no-closing-pass']);
});

test('it turns aside for a zone, and a block with no room for it is named', () => {
  expect(runsOf(planned([near, make.noFly(rectangle(90, 70, 100, 100)), home]))).toBe('NT');
  const cramped = planned([
    make.region(rectangle(2, 2, 30, 30)),
    make.fence(rectangle(-5, -5, 45, 45)),
    home,
  ]);
  expect([runsOf(cramped), cramped.warnings.map(({ code }) => code)]).toEqual(['N', ['no-closing-pass']]);
});

test('it stays last through a reversal and a revision, and a break before it is reported', () => {
  const [site, settings] = [{ features: [near, home] }, parseSettings(base)];
  const plan = planned(site.features);
  const [flight] = plan.flights;
  const turned = proven(
    steadyPlan(site, { ...settings, flightDirections: [reversalOf(flight, plan.captures)] }, plan),
  );
  expect(runsOf(turned)).toBe('NT');
  expect(turned.flights[0].waypoints[1].position).not.toEqual(flight.waypoints[1].position);

  const revised = proven(
    revisePlan({ features }, settings, { exported: [plan], keepFrom: { site, settings }, flown: [] }),
  );
  expect([runsOf(revised), revised.flights[0].legs]).toEqual(['NT NT', flight.legs]);

  const brokeOffM = trackOf(flight).alongM[flight.legs.findIndex(({ capture }) => capture === 1)];
  const { leftM2, warnings } = outcomeOfMarks(plan, [{ flight: 1, brokeOffM }]);
  expect([leftM2, warnings.map(({ code }) => code)]).toEqual([0, ['closing-pass-missed']]);
});

/** What a file tells the camera, in order: a pitch, `photo` for one taken on the spot, and `fly` for each waypoint. */
const orders = {
  mavlink: (items) =>
    items.flatMap(([command, ...params]) =>
      command === 16
        ? 'fly'
        : command === 205
          ? params[0]
          : command === 206 && params[2] === 1
            ? 'photo'
            : [],
    ),
  ardupilot: (text) =>
    orders.mavlink(
      text
        .trim()
        .split('\n')
        .slice(1)
        .map((row) => row.split('\t').slice(3).map(Number)),
    ),
  'qgc-px4': (text) =>
    orders.mavlink(JSON.parse(text).mission.items.map(({ command, params }) => [command, ...params])),
  litchi: (text) =>
    text
      .trim()
      .split('\r\n')
      .slice(1)
      .flatMap((row) => {
        const cells = row.split(',').map(Number);
        return [
          'fly',
          ...[8, 10].flatMap((at) => (cells[at] === 5 ? cells[at + 1] : cells[at] === 1 ? 'photo' : [])),
        ];
      }),
  dji: (text) =>
    [...text.matchAll(/<Placemark>|takePhoto|gimbalPitchRotateAngle>(-\d+)/g)].map(([word, pitch]) =>
      pitch ? Number(pitch) : word === 'takePhoto' ? 'photo' : 'fly',
    ),
};

test.each(['ardupilot', 'qgc-px4', 'litchi', 'dji-pilot', 'dji-fly'])(
  '%s tilts only between the runs',
  (format) => {
    const small = [make.region(rectangle(20, 20, 120, 100)), make.region(rectangle(300, 20, 120, 100)), home];
    const plan = planned(small, { formats: [format], djiFlyTrigger: 'waypoint' });
    const { bytes } = exportPlan(plan, format, { name: 'job' }).files.find(({ flight }) => flight === 1);
    const isDji = format.startsWith('dji');
    const told = orders[isDji ? 'dji' : format](
      strFromU8(isDji ? unzipSync(bytes)['wpmz/waylines.wpml'] : bytes),
    );
    const turns = told.flatMap((order, i) =>
      typeof order === 'number' && order !== told.slice(0, i).findLast((each) => typeof each === 'number')
        ? [i]
        : [],
    );
    expect(turns.map((i) => told[i])).toEqual([-90, -60, -90, -60]);
    // The aircraft flies on before the next photo, and an autopilot, which waits for nothing, after the last one too.
    for (const i of turns.slice(1)) {
      expect(told[i + 1]).toBe('fly');
      expect(told[i - 1]).toBe(isDji || format === 'litchi' ? 'photo' : 'fly');
    }
  },
);
