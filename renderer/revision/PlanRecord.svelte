<!-- Over the flights: the plan's id, whether it has gone out, and what a revision changes. -->
<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import { planIdOf } from '../../shared/plan-id.ts';
  import type { Plan } from '../../shared/plan.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { formatFlights, formatMoment } from './describe.ts';
  import ExportHistory from './ExportHistory.svelte';
  import { withdrawnFlights } from './withdrawn.ts';

  let { plan }: { plan: Plan } = $props();

  let showsHistory = $state(false);

  const wentOut = $derived(workspace.locked?.handovers.at(-1));
  const changes = $derived.by(() => {
    const before = workspace.exportedJob.at(-1)?.planned.plan.flights.map(({ number }) => number) ?? [];
    const now = plan.flights.map(({ number }) => number);
    return {
      kept: now.filter((number) => before.includes(number)),
      added: now.filter((number) => !before.includes(number)),
      withdrawn: withdrawnFlights(plan),
    };
  });
</script>

{#if planner.isFinal || wentOut}
  <section class="stack" aria-label="Plan record">
    <p class="row small">
      <strong>Plan {planIdOf(plan)}{plan.revision ? ` · revision ${plan.revision}` : ''}</strong>
      <span class="grow row muted state">
        {#if wentOut}<Lock size={12} aria-label="Exported" role="img" /><span class="truncate">
            {formatMoment(wentOut.at)}
          </span>{:else}Not exported{/if}
      </span>
      {#if workspace.exported.length > 0}
        <Button small variant="quiet" onclick={() => (showsHistory = true)}>History…</Button>
      {/if}
    </p>
    {#if plan.revision && !wentOut}
      <Notice kind={changes.withdrawn.length > 0 ? 'warning' : 'info'}>
        {#if changes.withdrawn.length > 0}<p>
            <strong>Do not fly {formatFlights(changes.withdrawn)} any more.</strong>
          </p>{/if}
        {#if changes.kept.length > 0}<p>Unchanged: {formatFlights(changes.kept)}.</p>{/if}
        {#if changes.added.length > 0}<p>
            New, and still to be exported: {formatFlights(changes.added)}.
          </p>{/if}
      </Notice>
    {/if}
  </section>
{/if}

{#if showsHistory}<ExportHistory onclose={() => (showsHistory = false)} />{/if}

<style>
  section {
    gap: var(--space-1);
  }
  strong {
    white-space: nowrap;
  }
  .state {
    gap: var(--space-1);
    min-width: 0;
  }
</style>
