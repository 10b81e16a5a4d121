import type { Handlers } from '../../shared/contract/define.ts';
import type { importCalls } from '../../shared/contract/import.ts';
import { allEndings, kindOf } from '../formats/file-kinds.ts';
import { findSystems } from '../formats/projection/coordinate-system.ts';
import { createLane } from '../worker/lane.ts';
import type { ServiceContext } from './context.ts';

export function importHandlers({
  files,
  startWorker,
  onClose,
}: ServiceContext): Handlers<typeof importCalls> {
  const lane = createLane('import', startWorker);
  onClose(lane.close);
  return {
    'import.endings': () => allEndings,
    'import.kinds': (input) => Promise.all(input.files.map(files.path).map(kindOf)),
    'import.read': (input) => lane.run({ paths: input.files.map(files.path), answers: input.answers }),
    'import.findProjections': ({ query }) => findSystems(query),
  };
}
