import { onMount } from 'svelte';
import { toast, toastError } from '../ui/toasts.svelte.ts';
import { matchesShortcut, shortcutText } from './shortcut.ts';

export const menus = ['File', 'Edit', 'Draw', 'Plan', 'View', 'Help'] as const;

/** A row of the one table behind the shortcuts, the menus and the list of keys. */
export interface Command {
  id: string;
  menu: (typeof menus)[number];
  /** May be a getter. */
  label: string;
  /** In Electron's accelerator syntax. */
  shortcut?: string;
  /** A second shortcut, which menus do not show. */
  alias?: string;
  /** Why it cannot run now, in words that say what to do first. */
  unavailable?: () => string | null;
  /** Runs also from a text box, and over a dialog. */
  anywhere?: boolean;
  /** A menu sorts by group, with a line between groups. */
  group?: number;
  run: () => unknown;
}

const isMac = navigator.userAgent.includes('Macintosh');
const usualGroup = 5;

class Commands {
  rows = $state.raw<Command[]>([]);

  find(id: string): Command | undefined {
    return this.rows.find((command) => command.id === id);
  }

  inMenu(menu: Command['menu']): { command: Command; separatorBefore: boolean }[] {
    const groupOf = (command: Command) => command.group ?? usualGroup;
    const rows = this.rows.filter((row) => row.menu === menu).sort((a, b) => groupOf(a) - groupOf(b));
    return rows.map((command, at) => ({
      command,
      separatorBefore: at > 0 && groupOf(command) !== groupOf(rows[at - 1]),
    }));
  }

  forKey(press: KeyboardEvent): Command | undefined {
    return this.rows.find(({ shortcut, alias }) =>
      [shortcut, alias].some((keys) => keys && matchesShortcut(keys, press, isMac)),
    );
  }

  async run(id: string) {
    const command = this.find(id);
    const reason = command?.unavailable?.();
    if (reason) return toast(reason);
    try {
      await command?.run();
    } catch (error) {
      toastError(error);
    }
  }
}

export const commands = new Commands();

/** Adds rows to the table for as long as the calling component is mounted. */
export function useCommands(rows: Command[]) {
  onMount(() => {
    commands.rows = [...commands.rows, ...rows];
    return () => (commands.rows = commands.rows.filter((row) => !rows.includes(row)));
  });
}

export function keysText(shortcut: string | undefined): string | undefined {
  return shortcut && shortcutText(shortcut, isMac);
}
