<script lang="ts">
  import type { MenuItem } from './menu-item.ts';
  import { tooltip } from './tooltip.ts';

  let { label, items, close }: { label: string; items: MenuItem[]; close: () => void } = $props();

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }) {
    if (event.key === 'Tab') return close();
    const buttons = [...event.currentTarget.querySelectorAll('button')];
    const at = buttons.findIndex((button) => button === document.activeElement);
    const next = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    buttons.at(next % buttons.length)?.focus();
  }
</script>

<div
  role="menu"
  aria-label={label}
  tabindex="-1"
  {onkeydown}
  {@attach (menu) => menu.focus({ preventScroll: true })}
>
  {#each items as item, index (index)}
    {#if item.separatorBefore && index > 0}<hr />{/if}
    <button
      type="button"
      role="menuitem"
      tabindex="-1"
      class="row"
      class:danger={item.danger}
      aria-disabled={!!item.unavailable}
      onclick={() => {
        const { run, unavailable } = item;
        if (unavailable) return;
        close();
        run();
      }}
      {@attach tooltip(item.unavailable, 'right')}
    >
      {#if item.icon}<item.icon size={16} />{/if}
      <span class="grow">{item.label}</span>
      {#if item.shortcut}<span class="shortcut small muted" aria-hidden="true">{item.shortcut}</span>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    min-width: 190px;
    padding: var(--space-1);
    outline: 0;
  }
  button {
    width: 100%;
    height: 30px;
    padding: 0 10px;
    border-radius: var(--radius);
    outline-offset: -2px;
    text-align: left;
    white-space: nowrap;
  }
  button:hover,
  button:focus-visible {
    background: var(--hover);
  }
  [aria-disabled='true'] {
    opacity: 0.5;
  }
  .danger {
    color: var(--danger);
  }
  .shortcut {
    margin-left: var(--space-5);
  }
  hr {
    margin: var(--space-1) 0;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
