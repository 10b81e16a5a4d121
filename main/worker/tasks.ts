import { importRequest } from './import-request.ts';
import type { Progress, TaskName, Tasks } from './messages.ts';
import { planRequest } from './plan-request.ts';

type Work<Name extends TaskName> = (
  request: Tasks[Name]['request'],
  onProgress: (progress: Progress) => void,
) => Promise<Tasks[Name]['result']>;

const tasks: { [Name in TaskName]: Work<Name> } = {
  plan: planRequest,
  import: importRequest,
  // Loaded only now, since a planning thread needs no reader.
  log: async ({ path, name }, onProgress) =>
    (await import('../formats/logs/read-log.ts')).readLog(path, name, (fraction) =>
      onProgress({ stage: name, fraction }),
    ),
};

export function workOf<Name extends TaskName>(task: Name): Work<Name> {
  return tasks[task];
}
