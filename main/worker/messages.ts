import type { ImportedSource, ImportOptions } from '../../shared/contract/import.ts';
import type { LoggedFlight } from '../../shared/logbook.ts';
import type { Plan } from '../../shared/plan.ts';
import type { Reply } from '../../shared/contract/reply.ts';
import type { Settings } from '../../shared/settings.ts';
import type { Site } from '../../shared/site.ts';
import type { Revision } from '../planning/revision/revise-plan.ts';

export interface PlanRequest {
  site: Site;
  settings: Settings;
  terrainPaths: string[];
  /** For a plan that follows an exported one. */
  revision?: Revision;
  /** The plan before the edit, which this one is to stay close to. */
  previous?: Plan;
  /** Asks for a draft from the homes that the planner suggests, in place of the site's own. */
  suggestsHomes?: boolean;
}

export interface ImportRequest {
  paths: string[];
  /** By source name. */
  answers: Record<string, ImportOptions>;
}

/** The work that a lane's thread can be given. */
export interface Tasks {
  plan: { request: PlanRequest; result: Plan };
  import: { request: ImportRequest; result: ImportedSource[] };
  log: { request: { path: string; name: string }; result: LoggedFlight[] };
}
export type TaskName = keyof Tasks;

export interface Progress {
  stage: string;
  fraction: number;
}

export interface ToWorker<Name extends TaskName = TaskName> {
  task: Name;
  request: Tasks[Name]['request'];
  /** Shared memory, since a busy thread reads no messages. Not zero means stop. */
  cancelled: Int32Array;
}

export type FromWorker<Name extends TaskName = TaskName> =
  { progress: Progress } | { reply: Reply<Tasks[Name]['result']> };
