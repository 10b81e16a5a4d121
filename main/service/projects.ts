import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Handlers } from '../../shared/contract/define.ts';
import type { projectCalls } from '../../shared/contract/projects.ts';
import { Refusal } from '../../shared/problem.ts';
import { blankDocument, isBlank, type Project } from '../../shared/project.ts';
import { readProjectFile, writeProjectFile, type ProjectFile } from '../store/project-file.ts';
import type { Store } from '../store/store.ts';
import { atomicWrite } from './atomic-write.ts';
import { packTerrain, unpackTerrain } from './carried-terrain.ts';
import type { ServiceContext } from './context.ts';
import { withPlanJudged } from './judged-plan.ts';

/** Far above any real project, and below the longest string that JavaScript can hold. */
const maxProjectFileMb = 400;

export function projectHandlers(context: ServiceContext): Handlers<typeof projectCalls> {
  const { store, files } = context;
  const { projects, snapshots, logbook, preferences } = store;

  return {
    'project.list': () => projects.list(),
    'project.create': ({ name, document = blankDocument }) =>
      projects.create(name, { document, planned: null }),
    'project.open': ({ id }) => withPlanJudged(context, projects.show(id)),
    'project.save': ({ id, document, revision }) => {
      const saved = projects.save(id, document, revision);
      return revision === undefined ? null : { revision: saved };
    },
    'project.rename': ({ id, name }) => done(projects.rename(id, name)),
    'project.duplicate': ({ id, document }) => {
      const original = { ...projects.open(id), ...(document && { document }) };
      return addProject(store, { ...original, name: `${original.name} copy`, logbook: logbook.list(id) });
    },
    'project.trash': ({ id, trashed }) => done(projects.trash(id, trashed)),
    'project.delete': ({ id }) => done(projects.remove(id)),
    'project.discardUnused': ({ id }) => {
      if (!projects.list().some((project) => project.id === id)) return null;
      const project = projects.open(id);
      const kept = [...project.exported, ...snapshots.list(id), ...logbook.list(id)];
      if (project.revision > 1 || !isBlank(project) || kept.length > 0) return null;
      projects.trash(id, true);
      return done(projects.remove(id));
    },
    'project.writeFile': async ({ id, file, document }) => {
      const project = {
        ...projects.open(id),
        logbook: logbook.list(id),
        ...(document && { document, planned: null }),
      };
      const { terrain, warnings } = await packTerrain(files, project.document);
      await atomicWrite(files.path(file), writeProjectFile({ ...project, terrain }));
      return warnings.length > 0 ? { warnings } : null;
    },
    'project.readFile': async ({ file }) =>
      withPlanJudged(context, await addProjectFile(context, files.path(file))),
    'snapshot.list': ({ projectId }) => snapshots.list(projectId),
    'snapshot.create': ({ projectId, name }) => snapshots.create(projectId, name),
    'snapshot.restore': ({ id }) => withPlanJudged(context, snapshots.restore(id)),
    'snapshot.delete': ({ id }) => done(snapshots.remove(id)),
    'preference.all': () => preferences.all(),
    'preference.set': ({ key, value }) => done(preferences.set(key, value)),
  };
}

/** A colleague's file never overwrites one's own work: it is a new project, unless that very one is here. */
export async function addProjectFile(
  { store, dataDir }: Pick<ServiceContext, 'store' | 'dataDir'>,
  path: string,
  id?: string,
): Promise<Project> {
  if ((await stat(path)).size > maxProjectFileMb * 1e6) {
    throw new Refusal('input', {
      code: 'bad-project-file',
      message: `${basename(path)} is over ${maxProjectFileMb} MB, too large to be a Ringroute project.`,
    });
  }
  const { notices, ...read } = await unpackTerrain(
    store.files,
    dataDir,
    readProjectFile(basename(path), await readFile(path)),
  );
  const contentOf = ({ document, planned, exported, logbook }: Omit<ProjectFile, 'terrain'>) => [
    document,
    planned && [planned.key, planned.plan.flights],
    exported,
    logbook,
  ];
  const twin = store.projects
    .list()
    .filter((project) => project.name === read.name && !project.trashed)
    .map((project) => store.projects.open(project.id))
    .find((project) =>
      isDeepStrictEqual(contentOf({ ...project, logbook: store.logbook.list(project.id) }), contentOf(read)),
    );
  return { ...(twin ?? addProject(store, read, id)), notices };
}

function addProject(
  store: Store,
  { name, logbook, ...state }: Omit<ProjectFile, 'terrain'>,
  id?: string,
): Project {
  return store.together(() => {
    const project = store.projects.create(unusedName(store, name), state, id);
    store.logbook.put(project.id, logbook);
    return project;
  });
}

function unusedName({ projects }: Store, wanted: string): string {
  const taken = new Set(projects.list().flatMap(({ name, trashed }) => (trashed ? [] : [name])));
  // Leaves room for the number within the contract's 200 characters.
  const stem = wanted.slice(0, 190);
  let name = wanted.slice(0, 200);
  for (let n = 2; taken.has(name); n++) name = `${stem} ${n}`;
  return name;
}

/** JSON has no undefined, so a call without a result answers null. */
const done: (result: void) => null = () => null;
