<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import type { Snippet } from 'svelte';
  import type { Readiness } from './readiness.ts';

  let { title, state, children }: { title: string; state: Readiness; children: Snippet } = $props();
  const Glyph = $derived(state.isReady ? CircleCheck : CircleDashed);
</script>

<section aria-label={title}>
  <span class:ready={state.isReady}><Glyph size={18} /></span>
  <div>
    <h3>{title}: {state.isReady ? 'ready' : 'not ready'}</h3>
    <p>{state.text}</p>
    {@render children()}
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--space-2);
  }
  div {
    display: grid;
    gap: var(--space-1);
    overflow-wrap: anywhere;
  }
  span {
    color: var(--text-muted);
  }
  .ready {
    color: var(--success);
  }
</style>
