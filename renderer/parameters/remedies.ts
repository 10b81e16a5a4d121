import type { Problem } from '../../shared/problem.ts';
import { commands } from '../commands/commands.svelte.ts';

/** By a problem's code, the command that is its way out. */
const remedies: Record<string, { id: string; label: string } | undefined> = {
  'home-placed': { id: 'draw.home', label: 'Set home' },
  'beyond-max-range': { id: 'plan.suggestHomes', label: 'Suggest homes' },
};

export function remedyFor({ code }: Pick<Problem, 'code'>): { label: string; run: () => void } | undefined {
  const remedy = remedies[code];
  if (!remedy || commands.find(remedy.id)?.unavailable?.()) return undefined;
  return { label: remedy.label, run: () => void commands.run(remedy.id) };
}
