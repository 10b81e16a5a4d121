<!-- A finished plan's verdict, with a line for each promise. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import Minus from '@lucide/svelte/icons/minus';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import X from '@lucide/svelte/icons/x';
  import type { Plan } from '../../shared/plan.ts';
  import { inUnits } from '../../shared/problem.ts';
  import { verdictOf } from '../../shared/verdict.ts';
  import { commands } from '../commands/commands.svelte.ts';
  import Button from '../ui/Button.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';

  let { plan }: { plan: Plan } = $props();

  const badges = { kept: ShieldCheck, broken: CircleAlert, unknown: CircleQuestionMark };
  const marks = { kept: Check, broken: X, unknown: CircleQuestionMark, waived: Minus };

  const { state, title, lines } = $derived(verdictOf(plan));
  const Badge = $derived(badges[state]);
  /** Under a failure the ticks are folded, which leaves room for its reasons. */
  const [shown, folded] = $derived.by(() => {
    if (state === 'kept') return [lines, []];
    const failed = lines.filter((line) => line.state === 'broken' || line.state === 'unknown');
    return [failed, lines.filter((line) => !failed.includes(line))];
  });
</script>

{#snippet list(some: typeof lines)}
  <ul>
    {#each some as line (line.code)}
      {@const Mark = marks[line.state]}
      <li class={line.state}>
        <Mark size={14} strokeWidth={line.state === 'unknown' ? 2.2 : 3} />
        <span class="grow">{inUnits(line, preferences.units).message}</span>
        {#if line.code === 'clearance' && line.state === 'waived'}
          <Button small onclick={() => commands.run('terrain.download')}>Get terrain</Button>
        {/if}
      </li>
    {/each}
  </ul>
{/snippet}

<section class={state} aria-label="Promises">
  <h2 class="row"><Badge size={20} />{title}</h2>
  {#if shown.length > 0}{@render list(shown)}{/if}
  {#if state !== 'kept'}<p class="small">Not for flight: it gives no controller files.</p>{/if}
  {#if folded.length > 0}
    <details>
      <summary class="small">The other promises</summary>
      {@render list(folded)}
    </details>
  {/if}
</section>

<style>
  .kept {
    --tone: var(--success);
    --soft: var(--success-soft);
  }
  .broken {
    --tone: var(--danger);
    --soft: var(--danger-soft);
  }
  .unknown {
    --tone: var(--warning);
    --soft: var(--warning-soft);
  }
  .waived {
    --tone: var(--text-muted);
    color: var(--text-muted);
  }
  section {
    display: grid;
    gap: 6px;
    padding: var(--space-3);
    border-radius: var(--radius-large);
    background: var(--soft);
  }
  h2 {
    color: var(--tone);
    font-size: 15px;
  }
  summary {
    cursor: pointer;
  }
  ul {
    display: grid;
    gap: 2px;
    padding: 0;
    list-style: none;
  }
  li {
    display: flex;
    gap: var(--space-2);
  }
  li :global(svg) {
    flex: none;
    margin: 3px;
    color: var(--tone);
  }
</style>
