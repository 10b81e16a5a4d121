<!-- Plans the site under every pattern, and sets the results side by side. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { CallOutput } from '../../shared/contract/index.ts';
  import type { Totals } from '../../shared/plan.ts';
  import { inUnits } from '../../shared/problem.ts';
  import { patterns, type Pattern } from '../../shared/settings.ts';
  import { formatDuration, formatEnergy, formatLength, formatNumber } from '../../shared/units.ts';
  import { host } from '../host/host.ts';
  import { changeSettings } from '../parameters/settings.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import Progress from '../ui/Progress.svelte';
  import { messageOf } from '../ui/toasts.svelte.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import CompareOrders from './CompareOrders.svelte';
  import { followJob } from './follow-job.ts';
  import { patternNames } from './names.ts';
  import PatternGlyph from './PatternGlyph.svelte';

  let { onclose }: { onclose: () => void } = $props();
  let results = $state.raw<CallOutput<'plan.compare'> | null>(null);
  let fraction = $state(0);
  let error = $state<string | null>(null);

  onMount(() => {
    const job = new AbortController();
    followJob(
      (jobId) => host.call('plan.compare', { jobId, document: workspace.document }),
      job.signal,
      (progress) => (fraction = progress.fraction),
    ).then(
      (found) =>
        (results = found.map((row) => ({
          ...row,
          problem: row.problem && inUnits(row.problem, preferences.units),
        }))),
      (thrown: unknown) => (error = messageOf(thrown)),
    );
    return () => job.abort();
  });

  const measures: [string, (totals: Totals) => string][] = [
    ['Flights', ({ flights }) => formatNumber(flights)],
    ['Time', ({ durationS }) => formatDuration(durationS)],
    ['Energy', ({ energyJ }) => formatEnergy(energyJ)],
    ['Distance', ({ lengthM }) => formatLength(lengthM, preferences.units)],
    ['Photos', ({ photos }) => formatNumber(photos)],
  ];

  const columns = $derived(
    patterns.map((pattern) => ({ pattern, ...results?.find((result) => result.pattern === pattern) })),
  );
  // A plan that breaks a promise may be cheap only because it leaves ground out.
  const leastJ = $derived(
    Math.min(...columns.map((c) => (c.totals && !c.problem ? c.totals.energyJ : Infinity))),
  );
  const mostJ = $derived(Math.max(...columns.map(({ totals }) => totals?.energyJ ?? 0)));
  const faults = $derived([...new Set(columns.flatMap(({ problem }) => problem?.message ?? []))]);

  function use(pattern: Pattern) {
    changeSettings('Change the pattern', { pattern });
    onclose();
  }
</script>

<Dialog title="Compare patterns" width={780} {onclose}>
  <div class="columns" aria-busy={!results && !error}>
    {#each columns as { pattern, totals, problem } (pattern)}
      {@const { label, meaning } = patternNames[pattern]}
      {@const least = totals?.energyJ === leastJ}
      <section class="card stack" class:least aria-label={label}>
        <div class="row">
          <PatternGlyph {pattern} />
          <h3>{label}</h3>
        </div>
        <p class="grow small muted">{meaning}</p>
        <dl>
          {#each measures as [name, text] (name)}
            <div class="row">
              <dt class="grow muted">{name}</dt>
              <dd class="numeric">{totals ? text(totals) : '–'}</dd>
            </div>
          {/each}
        </dl>
        <div>
          <div class="bar"><div style:width="{totals ? (100 * totals.energyJ) / mostJ : 0}%"></div></div>
          <p class="verdict small" class:failed={problem}>
            {#if problem}{totals ? 'Breaks a promise' : 'No plan'}
            {:else if least}Least energy
            {:else if totals}{formatNumber(100 * (totals.energyJ / leastJ - 1), 1)} % more energy
            {:else}&nbsp;{/if}
          </p>
        </div>
        {#if pattern === workspace.document.settings.pattern}
          <Button disabled>In use</Button>
        {:else}
          <Button variant={least ? 'primary' : 'plain'} onclick={() => use(pattern)}>Use {label}</Button>
        {/if}
      </section>
    {/each}
  </div>
  <CompareOrders {onclose} />
  {#if error}
    <Notice kind="error">{error}</Notice>
  {:else if !results}
    <div class="row">
      <span class="muted">Planning each pattern…</span>
      <div class="grow"><Progress label="Comparing" {fraction} /></div>
      <Button small onclick={onclose}>Cancel</Button>
    </div>
  {/if}
  {#each faults as message (message)}
    {@const labels = columns
      .filter((c) => c.problem?.message === message)
      .map((c) => patternNames[c.pattern].label)}
    <Notice kind="error"><strong>{labels.join(', ')}:</strong> {message}</Notice>
  {/each}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: var(--space-3);
  }
  h3 {
    font-size: var(--text-title);
  }
  dl .row {
    height: 24px;
  }
  dd,
  .verdict {
    font-weight: 600;
  }
  .bar {
    margin-bottom: var(--space-1);
    overflow: hidden;
    border-radius: 3px;
    background: var(--border);
  }
  .bar div {
    height: 6px;
    background: var(--border-strong);
    transition: width 0.3s;
  }
  .least {
    border-color: var(--success);
  }
  .least .bar div {
    background: var(--success);
  }
  .least .verdict {
    color: var(--success);
  }
  .failed {
    color: var(--danger);
  }
</style>
