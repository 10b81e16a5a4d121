import type { Revises } from '../../shared/project.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

const labels = {
  untouched: 'Make a revision',
  numbers: 'Plan every flight again',
  nothing: 'Start a new job',
};

/** Unlocks the exported plan, as one undo step. The planner then follows the edits again. */
export function revise(keeping: Revises['keeping'] = 'untouched'): void {
  const last = workspace.exported.at(-1);
  if (!last) return;
  workspace.edit(labels[keeping], (document) => {
    const revises = { serial: last.serial, keeping, flown: [] };
    if (keeping !== 'nothing') return { ...document, revises };
    const { progress, site, ...rest } = document;
    return { ...rest, revises, site: { features: site.features.filter(({ role }) => role !== 'done') } };
  });
}

/** Back to the site and settings that the last exported plan was made from. What is no part of a plan stays as it is. */
export function backToExported(): void {
  const last = workspace.exported.at(-1);
  if (!last) return;
  const { progress, controlPoints, surveyDate, ...document } = last.document;
  workspace.edit('Go back to the exported plan', (now) => ({
    ...document,
    ...(now.controlPoints && { controlPoints: now.controlPoints }),
    ...(now.surveyDate && { surveyDate: now.surveyDate }),
    ...(workspace.progress && { progress: workspace.progress }),
  }));
}
