import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planGeoJson } from '../../main/formats/export/plan-geojson.ts';
import { totalsOf } from '../../shared/plan.ts';
import { smallPlan } from '../formats/logs/support.ts';
import { dataFlashOf, recordingOf, ulogOf } from '../support/flight-logs.ts';
import { ringroute } from '../support/serve.ts';
import { tempFolder } from '../support/service.ts';

test('reviews logs alone and beside their plan', async () => {
  const plan = smallPlan();
  const [first, second] = plan.flights;
  const folder = tempFolder();
  const run = (line) => ringroute(['review', ...line.split(' ')], undefined, folder);
  writeFileSync(join(folder, 'plan.geojson'), planGeoJson(plan));
  writeFileSync(join(folder, '1.bin'), dataFlashOf(recordingOf(plan, first)));
  writeFileSync(join(folder, '2.ulg'), ulogOf(recordingOf(plan, second, { fromS: 900, untilS: 80 })));

  const alone = await run('1.bin');
  expect([alone.status, alone.stderr]).toEqual([0, '']);
  expect(JSON.parse(alone.stdout).flights).toMatchObject([{ durationS: expect.closeTo(first.durationS, 0) }]);

  const beside = await run('1.bin 2.ulg --plan plan.geojson');
  expect(beside.stderr).toContain('warning: 2.ulg: The log ends in the air');
  const { flights, marks, missed, calibratedAircraft } = JSON.parse(beside.stdout);
  expect(flights.map(({ planned }) => planned.flight)).toEqual([1, 2]);
  expect(marks).toEqual([
    { flight: 1, brokeOffM: null },
    { flight: 2, brokeOffM: expect.any(Number) },
  ]);
  const notTaken = 1 - (flights[0].photos + flights[1].photos) / totalsOf(plan).photos;
  expect(Math.abs(missed.areaM2 / plan.check.targetAreaM2 - notTaken)).toBeLessThan(0.15);
  expect(calibratedAircraft.calibration.minutes).toBeCloseTo(6, -0.5);

  for (const bad of ['plan.geojson', 'absent.bin', '.']) expect((await run(bad)).status).toBe(2);
});
