// An exported plan is locked: edits leave it as it is, until the pilot asks for a revision.
import type { Mark } from './progress.ts';
import {
  documentKey,
  withProgressKept,
  type ExportedPlan,
  type ProjectDocument,
  type Revises,
} from './project.ts';

/** The revision that the pilot has asked for and not yet exported. */
export function openRevision({ revises }: ProjectDocument, exported: ExportedPlan[]): Revises | null {
  return revises && revises.serial === exported.at(-1)?.serial ? revises : null;
}

export function lockedPlan(document: ProjectDocument, exported: ExportedPlan[]): ExportedPlan | null {
  return openRevision(document, exported) ? null : (exported.at(-1) ?? null);
}

/** The exported plans of the job in hand, oldest first. A new job has none. */
export function exportedJob(document: ProjectDocument, exported: ExportedPlan[]): ExportedPlan[] {
  if (openRevision(document, exported)?.keeping === 'nothing') return [];
  return exported.filter(({ job }) => job === exported.at(-1)?.job);
}

/** Undo can bring back marks that were made on other flights of the same numbers, and those do not count. */
export function progressOf(document: ProjectDocument, exported: ExportedPlan[]): ProjectDocument['progress'] {
  const { progress } = document;
  const [first] = exportedJob(document, exported);
  const markedBeforeExport =
    first && progress?.job === undefined && documentKey(document) === first.planned.key;
  return progress?.job === first?.job || markedBeforeExport ? progress : undefined;
}

/** `after` with its marks still meaning what they did. An open revision plans around those of the job. */
export function withMarksKept(
  before: ProjectDocument,
  after: ProjectDocument,
  exported: ExportedPlan[],
): ProjectDocument {
  if (after === before) return after;
  const [first] = exportedJob(after, exported);
  const { progress, ...unmarked } = after;
  const isOfJob =
    first &&
    progress &&
    (progress.job === first.job || (progress.job === undefined && progressOf(before, exported)));
  const marked = isOfJob
    ? { ...after, progress: { ...progress, job: first.job } }
    : progress?.job === undefined
      ? withProgressKept(before, after)
      : unmarked;
  const revises = first && openRevision(after, exported);
  const flown: Mark[] = isOfJob ? progress.marks : [];
  return revises ? { ...marked, revises: { ...revises, flown } } : marked;
}
