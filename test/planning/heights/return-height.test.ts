import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { exportPlan } from '../../../main/formats/export/export-plan.ts';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { loadingSteps } from '../../../shared/mission/loading-steps.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

/** The way to the region goes round a no-fly zone, on level ground; a cone 150 m high stands at `[x, y]`. */
function planBesideHill([x, y], more = {}) {
  const { frame, region, noFly, home } = siteBuilder();
  const elevationM = (position) => {
    const point = frame.toMetres(position);
    return 300 + Math.max(0, 150 - Math.max(0, Math.hypot(point.x - x, point.y - y) - 10) * 2);
  };
  const features = [home(0, 0), region(rectangle(600, -40, 80, 80)), noFly(rectangle(200, -150, 200, 300))];
  const settings = { heightM: 40, effort: 'draft', terrain: { follow: true }, formats: ['dji-pilot'] };
  return planSurvey(
    { features },
    { ...settings, ...more },
    {
      terrain: { name: 'cone', warnings: [], cellM: 10, elevationM },
    },
  );
}

function writtenHeightM(plan) {
  const [{ bytes }] = exportPlan(plan, 'dji-pilot', { name: 'hill' }).files;
  return Number(/globalRTHHeight>(\d+)/.exec(strFromU8(unzipSync(bytes)['wpmz/waylines.wpml']))[1]);
}

test('the return height clears a hill that the flight goes round', () => {
  const plan = planBesideHill([300, 0]);
  expect(writtenHeightM(plan)).toBe(170);
  expect(loadingSteps('litchi', plan, 'metric').join()).toContain('at least 170 m');
  const { message } = plan.warnings.find(({ code }) => code === 'failsafe-meets-ground');
  expect(message).toMatch(/ground 150 m above home.*at least 170 m/);
  expect(plan.warnings.find(({ code }) => code === 'return-above-ceiling').message).toMatch(
    /170 m.*ceiling of 120 m/,
  );
});

test('a hill that no return crosses changes nothing', () => {
  const plan = planBesideHill([-200, 0]);
  expect(writtenHeightM(plan)).toBe(41);
  expect(plan.warnings.map(({ code }) => code)).not.toContain('failsafe-meets-ground');
  expect(plan.warnings.map(({ code }) => code)).not.toContain('return-above-ceiling');
});

test.each([
  [100, [/at 100 m .* could hit ground 150 m above home.*at least 170 m/]],
  [160, [/at 160 m .* would pass too near ground 150 m/]],
  [170, []],
  [400, [/400 m is above the ceiling of 120 m/]],
])('a stated return height of %i m is written, and its faults are told', (returnHeightM, messages) => {
  const plan = planBesideHill([300, 0], { returnHeightM });
  expect(writtenHeightM(plan)).toBe(returnHeightM);
  expect(
    plan.warnings.filter(({ setting }) => setting === 'returnHeightM').map(({ message }) => message),
  ).toEqual(messages.map((message) => expect.stringMatching(message)));
});
