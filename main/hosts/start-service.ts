import { Worker } from 'node:worker_threads';
import { exampleProjectId } from '../../shared/contract/projects.ts';
import { addProjectFile } from '../service/projects.ts';
import { asRefusal } from '../faults/reply-of.ts';
import { createService, type Service } from '../service/service.ts';
import { bundle } from './bundle.ts';

/** The service as the desktop app and `serve` both run it. */
export async function startService(dataDir: string): Promise<Service> {
  const service = createService(dataDir, () => new Worker(bundle.worker));
  const { store } = service;
  if (store.isFirstStart) {
    await addProjectFile(service, bundle.example, exampleProjectId).catch((error) =>
      store.notices.push(asRefusal(error).problem),
    );
  }
  service.warmUp();
  return service;
}
