import { join } from 'node:path';
import type { airspaceCalls } from '../../shared/contract/airspace.ts';
import type { Handlers } from '../../shared/contract/define.ts';
import { Refusal } from '../../shared/problem.ts';
import { createLane } from '../worker/lane.ts';
import { airspaceLayers } from './airspace-layers.ts';
import type { ServiceContext } from './context.ts';

export function airspaceHandlers({
  dataDir,
  files,
  startWorker,
  onClose,
}: ServiceContext): Handlers<typeof airspaceCalls> {
  const layers = airspaceLayers(join(dataDir, 'airspace'));
  const lane = createLane('import', startWorker);
  onClose(lane.close);
  return {
    'airspace.layers': layers.list,
    async 'airspace.add'({ files: handles, answers, source }) {
      const read = (await lane.run({ paths: handles.map(files.path), answers })).find(
        ({ name }) => name === source,
      );
      if (read?.refusal) throw new Refusal('input', read.refusal);
      const zones = (read?.items ?? []).flatMap(({ feature }) =>
        feature.enabled && (feature.role === 'no-fly' || feature.role === 'airspace') ? [feature] : [],
      );
      if (zones.length === 0)
        throw new Refusal('input', {
          code: 'no-zones',
          message: `${source} holds no airspace or no-fly zone.`,
        });
      await layers.put(source, zones);
      return layers.list();
    },
    async 'airspace.remove'({ name }) {
      await layers.put(name, []);
      return layers.list();
    },
    'airspace.near': ({ bounds }) => layers.within(bounds),
  };
}
