import { z } from 'zod';
import { aircraftSchema } from '../equipment/aircraft.ts';
import { logbookEntrySchema, plannedFlightSchema } from '../logbook.ts';
import { planSchema } from '../plan.ts';
import { problemSchema } from '../problem.ts';
import { markSchema } from '../progress.ts';
import { fileHandleSchema } from '../project.ts';
import { call } from './define.ts';

const calibratedSchema = z.object({
  aircraft: aircraftSchema,
  /** How many flights it rests on. */
  flights: z.int(),
  warnings: z.array(problemSchema),
});
export type Calibrated = z.infer<typeof calibratedSchema>;

const project = { projectId: z.string() };
const entries = { ...project, ids: z.array(z.string()) };
const plan = planSchema.pick({ captures: true, flights: true });

export const logCalls = {
  /** Puts a log's flights in the logbook. One that is there already keeps what the pilot wrote. */
  'logs.add': call(
    z.strictObject({ ...project, jobId: z.string(), file: fileHandleSchema, aircraft: z.string() }),
    z.array(logbookEntrySchema),
  ),
  'logs.cancel': call(z.strictObject({ jobId: z.string() }), z.null()),

  'logbook.list': call(z.strictObject(project), z.array(logbookEntrySchema)),
  'logbook.edit': call(
    z.strictObject({ ...project, id: z.string(), aircraft: z.string().max(200), note: z.string().max(2000) }),
    z.null(),
  ),
  'logbook.remove': call(z.strictObject({ ...project, id: z.string() }), z.null()),
  'logbook.writeCsv': call(z.strictObject({ ...project, file: fileHandleSchema }), z.null()),
  /**
   * Seeks a planned flight for each entry, in the plans that were exported and in this one. Stores and gives
   * those that are new or better, by the entry's id.
   */
  'logbook.match': call(
    z.strictObject({ ...project, plan: plan.nullable() }),
    z.record(z.string(), plannedFlightSchema),
  ),
  /** How much of the plan these entries flew. */
  'logbook.marks': call(z.strictObject({ ...entries, plan }), z.array(markSchema)),
  /** The model's joules for each entry's track, by its id. */
  'logbook.predict': call(
    z.strictObject({ ...project, aircraft: aircraftSchema, speedMps: z.number() }),
    z.record(z.string(), z.number().nullable()),
  ),
  /** Changes nothing: the window puts the aircraft in the settings, so that it can be undone. */
  'logbook.calibrate': call(z.strictObject({ ...entries, aircraft: aircraftSchema }), calibratedSchema),
};

export const logEvents = {
  'logs.progress': z.object({ jobId: z.string(), fraction: z.number() }),
};
