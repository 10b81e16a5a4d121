import { onMount } from 'svelte';
import type { FileKind } from '../../shared/contract/import.ts';
import type { FileHandle } from '../../shared/project.ts';
import { mapLayers } from '../basemap/map-layers.svelte.ts';
import { host } from '../host/host.ts';
import { layout } from '../shell/layout.svelte.ts';
import { terrain } from '../terrain/terrain.svelte.ts';
import { toastError } from '../ui/toasts.svelte.ts';
import { projectFiles, switchTo } from './projects.ts';

type Opener = (files: FileHandle[]) => unknown;

/** The openers that need a dialog, which their components provide. */
const dialogs: { boundaries?: Opener; geoTiffs?: Opener; logs?: Opener } = {};

/** Projects come first, so that what was dropped with one goes into it. */
const openers: Record<FileKind, Opener> = {
  project: openProjectFiles,
  map: (files) => mapLayers.addFiles(files),
  terrain: addTerrain,
  geotiff: (files) => dialogs.geoTiffs?.(files),
  log: (files) => dialogs.logs?.(files),
  boundary: (files) => dialogs.boundaries?.(files),
};

/** Opens files that were chosen, dropped or came from the system, each as what it is. */
export async function openFiles(files: FileHandle[]) {
  const kinds = await host.call('import.kinds', { files });
  const stem = ({ name }: FileHandle) => name.replace(/\.\w+$/, '').toLowerCase();
  const grids = files.filter((_, i) => kinds[i] === 'terrain').map(stem);
  const kindOf = (file: FileHandle, i: number) =>
    /\.prj$/i.test(file.name) && grids.includes(stem(file)) ? 'terrain' : kinds[i];
  for (const [kind, open] of Object.entries(openers)) {
    const ofKind = files.filter((file, i) => kindOf(file, i) === kind);
    if (ofKind.length > 0) await open(ofKind);
  }
}

/** Call it in a component's script. The system's files are taken from then on, so that none is missed. */
export function onBoundaryFiles(handler: Opener) {
  dialogs.boundaries = handler;
  onMount(() => host.onOpenFiles((files) => openFiles(files).catch(toastError)));
}

export function onGeoTiffs(handler: Opener) {
  dialogs.geoTiffs = handler;
}

export function onLogFiles(handler: Opener) {
  dialogs.logs = handler;
}

export async function pickProjectFile() {
  await openFiles(await host.pickFiles(projectFiles));
}

/** Shows Settings too, where the file is listed or its fault is told. */
export async function addTerrain(files: FileHandle[]) {
  layout.tab = 'settings';
  await terrain.add(files);
}

async function openProjectFiles(files: FileHandle[]) {
  for (const file of files) await switchTo(() => host.call('project.readFile', { file })).catch(toastError);
}
