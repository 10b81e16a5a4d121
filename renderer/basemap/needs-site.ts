import { active } from '../../shared/site.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

/** Why a command that fetches the ground around the site cannot run; null when it can. */
export function needsSite(): string | null {
  const hasSite = active(workspace.document.site, 'region', 'corridor', 'home').length > 0;
  return hasSite ? null : 'Draw or import the site first.';
}
