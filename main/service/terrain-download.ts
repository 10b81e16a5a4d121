import type { Handlers } from '../../shared/contract/define.ts';
import type { terrainDownloadCalls, TerrainProgress } from '../../shared/contract/terrain.ts';
import { Refusal } from '../../shared/problem.ts';
import { downloadTerrain, terrainOrder } from '../tiles/terrain/download-terrain.ts';
import { keepTerrain } from './carried-terrain.ts';
import type { ServiceContext } from './context.ts';

/** Plans and briefings name their terrain, and so say what kind it is. */
const fileName = 'Copernicus 30 m surface model';
const progressIntervalMs = 100;

export function terrainDownloadHandlers({
  files,
  dataDir,
  emit,
  onClose,
}: ServiceContext): Handlers<typeof terrainDownloadCalls> {
  const running = new Map<string, AbortController>();
  onClose(() => running.forEach((stop) => stop.abort()));

  return {
    'terrain.estimate': ({ site, settings }) => ({ sizeBytes: terrainOrder(site, settings).sizeBytes }),

    async 'terrain.download'({ id, site, settings }) {
      const stop = new AbortController();
      running.set(id, stop);
      let reportedAt = 0;
      function report(progress: TerrainProgress) {
        if (Date.now() - reportedAt < progressIntervalMs && progress.receivedBytes < progress.sizeBytes)
          return;
        reportedAt = Date.now();
        emit('terrain.progress', { id, ...progress });
      }
      try {
        const { bytes, gaps } = await downloadTerrain(terrainOrder(site, settings), stop.signal, report);
        return { file: files.handle(await keepTerrain(dataDir, fileName, bytes)), gaps };
      } catch (error) {
        if (!stop.signal.aborted) throw error;
        throw new Refusal('cancelled', { code: 'cancelled', message: 'The download was cancelled.' });
      } finally {
        running.delete(id);
      }
    },

    'terrain.cancelDownload'({ id }) {
      running.get(id)?.abort();
      return null;
    },
  };
}
