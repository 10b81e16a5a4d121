import { z } from 'zod';
import { exampleProjectId } from '../../shared/contract/projects.ts';
import { freshFrom, isBlank, untitled, type Project } from '../../shared/project.ts';
import { host } from '../host/host.ts';
import { layout } from '../shell/layout.svelte.ts';
import { toast, toastError } from '../ui/toasts.svelte.ts';
import { preferences } from '../workspace/preferences.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

export const projectFiles = { title: 'Ringroute project', extensions: ['ringroute'] };

/**
 * Opens the project that was last open, or else the newest, or else a new one. The example is only offered:
 * were it opened, a newcomer's first boundary would land in it.
 */
export async function openLastProject() {
  const projects = (await host.call('project.list', null)).filter(({ trashed }) => !trashed);
  const lastId = preferences.get('lastProject', z.string(), '');
  const last = projects.find(({ id }) => id === lastId) ?? projects.find(({ id }) => id !== exampleProjectId);
  if (!last) return newProject();
  // One project that cannot be read must not bar the way to the rest.
  await openProject(last.id).catch((error) => {
    toastError(error);
    return newProject();
  });
}

export async function openProject(id: string) {
  if (id !== workspace.project.id) await switchTo(() => host.call('project.open', { id }));
}

export function newProject() {
  return switchTo(() =>
    host.call('project.create', { name: untitled, document: freshFrom(workspace.document) }),
  );
}

/** Leaves the open project only once it is safely stored. */
export async function switchTo(fetchProject: () => Promise<Project>) {
  await workspace.saved();
  const project = await fetchProject();
  await workspace.saved();
  const left = looksUnused() ? workspace.project.id : null;
  workspace.load(project);
  // A job that has gone out is opened to tick its flights off.
  layout.tab = workspace.locked ? 'flights' : 'site';
  // Projects that were made and never used would litter the library.
  if (left && left !== project.id) await host.call('project.discardUnused', { id: left });
}

/** The next start opens the last project that has anything in it. */
export function rememberProject() {
  const { id } = workspace.project;
  if (!looksUnused() && preferences.get('lastProject', z.string(), '') !== id)
    preferences.set('lastProject', id);
}

export async function renameProject(id: string, name: string) {
  await (id === workspace.project.id ? workspace.rename(name) : host.call('project.rename', { id, name }));
}

export async function duplicateProject(id: string): Promise<Project> {
  await workspace.saved();
  return host.call('project.duplicate', { id });
}

export async function trashProject(id: string) {
  await workspace.saved();
  await host.call('project.trash', { id, trashed: true });
  if (id === workspace.project.id) await openLastProject();
}

export async function writeProjectFile({ id, name }: { id: string; name: string }) {
  const file = await host.pickSaveFile(`${name}.ringroute`, projectFiles);
  if (!file) return;
  // When autosave fails, this file is the way to keep the work.
  const unsaved =
    id === workspace.project.id &&
    (await workspace.saved().then(
      () => false,
      () => true,
    ));
  const short = await host.call('project.writeFile', {
    id,
    file,
    ...(unsaved && { document: workspace.document }),
  });
  await host.reveal(file);
  toast(`Wrote ${file.name}.`, { kind: 'success' });
  for (const { message } of short?.warnings ?? []) toast(message, { kind: 'error' });
}

/** Edits that another window has overtaken go into a project of their own. */
export async function keepAsCopy() {
  const { project, document } = workspace;
  const exists = (await host.call('project.list', null)).some(({ id }) => id === project.id);
  workspace.load(
    await (exists
      ? host.call('project.duplicate', { id: project.id, document })
      : host.call('project.create', { name: project.name, document })),
  );
}

/** Gives up the edits that another window has overtaken. */
export async function openNewer() {
  workspace.load(await host.call('project.open', { id: workspace.project.id }));
}

/** As far as this window knows. */
function looksUnused(): boolean {
  const { project, history, document, planned } = workspace;
  return history.past.length + history.future.length === 0 && isBlank({ ...project, document, planned });
}
