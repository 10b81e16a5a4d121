import { adviceFor, applyFix, type Advice } from '../../shared/advice.ts';
import type { Aircraft } from '../../shared/equipment/aircraft.ts';
import { parseSettings, resolveSettings, withoutRates, type SettingsInput } from '../../shared/settings.ts';
import { toastError } from '../ui/toasts.svelte.ts';
import { preferences } from '../workspace/preferences.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';
import { resolveForDisplay } from './resolve-for-display.ts';

/** The open project's settings, and what follows from them without a plan. */
class CurrentSettings {
  readonly settings = $derived(workspace.document.settings);
  readonly resolved = $derived(resolveForDisplay(this.settings));
  /** The aircraft's figures as the pilot gave them. Edit these: the resolved ones hold the controller's rates. */
  readonly aircraft: Aircraft = $derived(withoutRates(this.resolved.aircraft, this.resolved.filledIn));
  readonly advice = $derived(adviceFor(this.resolved, workspace.document.site, preferences.units));

  /** Every problem, with live advice, which has a fix and the pilot's units, in place of the plan's copy. */
  readonly problems: (Advice & { severity: 'error' | 'warning' })[] = $derived([
    ...workspace.problems.filter(
      ({ code, severity }) => severity === 'error' || !this.advice.some((advice) => advice.code === code),
    ),
    ...this.advice.map((advice) => ({ ...advice, severity: 'warning' as const })),
  ]);
}

export const current = new CurrentSettings();

/** One undo step; with `merge`, one for a whole drag. An undefined value takes its key back to the default. */
export function changeSettings(label: string, patch: SettingsInput, options?: { merge: boolean }): void {
  try {
    const entries = Object.entries({ ...current.settings, ...patch });
    const settings = parseSettings(Object.fromEntries(entries.filter(([, value]) => value !== undefined)));
    // Settings that are already beyond use must stay open to repair, one key at a time.
    if (isUsable(current.settings)) resolveSettings(settings);
    workspace.edit(label, (document) => ({ ...document, settings }), options);
  } catch (error) {
    toastError(error);
  }
}

export function takeAdvice(advice: Advice): void {
  if (advice.fix) workspace.edit(advice.fix.label, (document) => applyFix(document, advice));
}

function isUsable(settings: SettingsInput): boolean {
  try {
    resolveSettings(settings);
    return true;
  } catch {
    return false;
  }
}
