import { app } from 'electron';
import { existsSync } from 'node:fs';
import { z } from 'zod';
import type { Store } from '../../store/store.ts';
import { attempt } from '../../store/tables.ts';

type Purpose = 'open' | 'export' | 'save';

/** Each kind of dialog starts where it last ended. Left to itself, Electron starts them all in Downloads. */
export function dialogFolders({ preferences, files }: Store) {
  // As handles, since the page can read the preferences.
  const stored = z.record(z.string(), z.string()).catch({}).parse(preferences.all().dialogFolders);
  const folderOf = (id?: string) => (id ? attempt(() => files.path({ id, name: '' })) : undefined);
  return {
    last: (purpose: Purpose): string =>
      // A memory card may have been taken out since.
      [stored[purpose], stored.open].map(folderOf).find((folder) => folder && existsSync(folder)) ??
      app.getPath('home'),
    remember(purpose: Purpose, folder: string): void {
      try {
        stored[purpose] = files.handle(folder).id;
        preferences.set('dialogFolders', stored);
      } catch {
        // On a full disk, saving to another one must still work.
      }
    },
  };
}
