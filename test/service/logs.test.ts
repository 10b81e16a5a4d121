import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { logFile, smallPlan } from '../formats/logs/support.ts';
import { dataFlashOf, recordingOf } from '../support/flight-logs.ts';
import { testService } from '../support/service.ts';

test('a logbook keeps each flight once, with its plan and its note, and exports text as text', async () => {
  const { flights, captures } = smallPlan();
  const service = testService();
  const { id: projectId } = await service.call('project.create', { name: 'Farm' });
  const bytes = dataFlashOf(recordingOf({ captures }, flights[1]), { without: ['BAT'] });
  const add = (name, content = bytes) => {
    const file = service.store.files.handle(logFile(content, name));
    return service.call('logs.add', { projectId, jobId: name, file, aircraft: '+Quad' });
  };
  const match = (some) => service.call('logbook.match', { projectId, plan: { flights: some, captures } });

  const [{ id }] = await add('1.bin');
  expect(await match(flights)).toMatchObject({ [id]: { flight: 2, energyJ: flights[1].energyJ } });
  expect(await match(flights.map((flight) => ({ ...flight, energyJ: 1 })))).toEqual({});
  const note = '=HYPERLINK("x"), Böe\nsecond line';
  await service.call('logbook.edit', { projectId, id, aircraft: '+Quad', note });
  await add('@copy.bin');
  await expect(add('photo.bin', 'JFIF')).rejects.toThrow(/^photo.bin: It is not a flight log/);

  const path = logFile('', 'logbook.csv');
  await service.call('logbook.writeCsv', { projectId, file: service.store.files.handle(path) });
  expect(Papa.parse(readFileSync(path, 'utf8'), { header: true, skipEmptyLines: true }).data).toMatchObject([
    {
      started_utc: '2025-06-14T09:31:50Z',
      aircraft: "'+Quad",
      takeoff_latitude: flights[1].home[1].toFixed(7),
      energy_wh: '',
      planned_flight: '2',
      log: "'@copy.bin",
      note: `'${note}`,
    },
  ]);
  await service.call('logbook.remove', { projectId, id });
  expect(await service.call('logbook.list', { projectId })).toEqual([]);
});
