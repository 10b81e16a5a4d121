<!-- A titled part of a panel. With `folds`, it starts folded unless `open`, and shows `summary` meanwhile. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    summary?: string;
    folds?: boolean;
    open?: boolean;
    children: Snippet;
  }
  let { title, summary, folds = true, open = $bindable(false), children }: Props = $props();

  let details = $state<HTMLElement>();

  /** Scrolls the panel as little as will show what has just been unfolded or added. */
  export function reveal() {
    requestAnimationFrame(() => details?.scrollIntoView({ block: 'nearest' }));
  }
</script>

{#if folds}
  <details bind:this={details} bind:open>
    <summary class="heading" onclick={reveal}>
      <h2>{title}</h2>
      <span class="grow truncate small muted">{open ? '' : summary}</span>
      <span class="chevron muted"><ChevronRight size={16} /></span>
    </summary>
    <div class="body stack">{@render children()}</div>
  </details>
{:else}
  <section>
    <div class="heading">
      <h2>{title}</h2>
      <span class="grow truncate small muted">{summary}</span>
    </div>
    <div class="body stack">{@render children()}</div>
  </section>
{/if}

<style>
  details,
  section {
    border-bottom: 1px solid var(--border);
  }
  .heading {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: 40px;
    padding: 0 var(--space-4);
    outline-offset: -2px;
  }
  summary {
    cursor: pointer;
  }
  summary:hover {
    background: var(--surface-sunken);
  }
  .grow {
    text-align: right;
  }
  .chevron {
    display: flex;
    transition: rotate 0.12s;
  }
  [open] > summary .chevron {
    rotate: 90deg;
  }
  .body {
    padding: 2px var(--space-4) var(--space-4);
  }
</style>
