<!-- A menu at a point of the window, which Esc or a press elsewhere closes. -->
<script lang="ts">
  import type { MenuItem } from './menu-item.ts';
  import MenuList from './MenuList.svelte';
  import { placeBeside } from './place-beside.ts';

  interface Props {
    label: string;
    x: number;
    y: number;
    items: MenuItem[];
    onclose: () => void;
  }
  let { label, x, y, items, onclose }: Props = $props();
  const opener = document.activeElement;
  let panel: HTMLElement;

  function show(element: HTMLElement) {
    element.showPopover();
    placeBeside(element, { getBoundingClientRect: () => new DOMRect(x, y) }, 'right', 'edge');
    element.querySelector<HTMLElement>('[role=menu]')?.focus();
  }

  function close() {
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    onclose();
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    close();
  }
</script>

<svelte:window
  onkeydowncapture={onkeydown}
  onpointerdowncapture={({ target }) => panel.contains(target as Node) || onclose()}
/>

<!-- Manual, since some systems open it on the press, and the release would dismiss it. -->
<div bind:this={panel} popover="manual" {@attach show}><MenuList {label} {items} {close} /></div>

<style>
  div {
    inset: auto;
    max-height: calc(100vh - 16px);
    margin: 0;
    padding: 0;
    border: 0;
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    box-shadow: var(--shadow-large);
    color: var(--text);
  }
</style>
