<!-- Offers the command table as shortcuts, and as the host's menus or, in a browser, the page's own. -->
<script lang="ts">
  import { host } from '../host/host.ts';
  import Menu from '../ui/Menu.svelte';
  import { commands, keysText, menus, type Command } from './commands.svelte.ts';
  import { isOverlaid, isTyping } from './focus.ts';

  const filled = $derived(
    menus.map((menu) => ({ menu, rows: commands.inMenu(menu) })).filter(({ rows }) => rows.length > 0),
  );

  // As text, so that the native menu is rebuilt only when it really changes.
  const nativeRows = $derived(
    JSON.stringify(
      filled.flatMap(({ rows }) =>
        rows.map(({ command: { id, menu, label, shortcut, unavailable }, separatorBefore }) => {
          return { id, menu, label, shortcut, enabled: !unavailable?.(), separatorBefore };
        }),
      ),
    ),
  );
  $effect(() => {
    if (host.nativeMenu) host.setMenu(JSON.parse(nativeRows), runFromMenu);
  });

  function runFromMenu(id: string) {
    if (commands.find(id)?.anywhere || !isOverlaid()) commands.run(id);
  }

  function onkeydown(event: KeyboardEvent) {
    const command = commands.forKey(event);
    if (!command || event.defaultPrevented) return;
    if (!command.anywhere && !takeKey(event, command)) return;
    event.preventDefault();
    commands.run(command.id);
  }

  /** False where the key belongs to what has the focus. */
  function takeKey(event: KeyboardEvent, command: Command): boolean {
    if (isOverlaid()) return false;
    const focused = document.activeElement;
    if (event.key === ' ' && focused?.matches('button, summary, input')) return false;
    const chord = event.ctrlKey || event.metaKey;
    if (!chord && focused?.matches('select')) return false;
    if (isTyping()) {
      // A text box has its own undo and selection. Any other command first takes what was typed.
      if (!chord || command.menu === 'Edit') return false;
      (focused as HTMLElement).blur();
    }
    return true;
  }
</script>

<svelte:window {onkeydown} />

{#if !host.nativeMenu}
  <nav aria-label="Menus">
    {#each filled as { menu, rows } (menu)}
      <Menu
        small
        label={menu}
        items={rows.map(({ command, separatorBefore }) => ({
          label: command.label,
          shortcut: keysText(command.shortcut),
          unavailable: command.unavailable?.(),
          separatorBefore,
          run: () => commands.run(command.id),
        }))}
      />
    {/each}
  </nav>
{/if}

<style>
  nav {
    display: flex;
  }
</style>
