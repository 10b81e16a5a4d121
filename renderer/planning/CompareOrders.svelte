<!-- The price of tidiness, and what an ordinary grid would take. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Price } from '../../shared/contract/planning.ts';
  import { inUnits } from '../../shared/problem.ts';
  import { orders } from '../../shared/setting-groups/route.ts';
  import { formatCount, formatDuration, formatEnergy } from '../../shared/units.ts';
  import { changeSettings } from '../parameters/settings.svelte.ts';
  import { asOrdinaryGrid } from '../steering/pins.ts';
  import Button from '../ui/Button.svelte';
  import { messageOf } from '../ui/toasts.svelte.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { orderNames, patternNames } from './names.ts';
  import { describeExtra, priceOf } from './price.ts';

  let { onclose }: { onclose: () => void } = $props();
  let prices = $state.raw<Price[]>([]);

  const { document } = workspace;
  // SSDP has an order of its own.
  const pattern = document.settings.pattern === 'ssdp' ? 'auto' : document.settings.pattern;
  const rows = [
    ...[...orders].reverse().map((order) => ({
      ...orderNames[order],
      order,
      document: { ...document, settings: { ...document.settings, pattern, order } },
    })),
    {
      label: 'Ordinary grid',
      meaning: 'Parallel lines field by field, each in flights of its own.',
      order: null,
      document: asOrdinaryGrid(document),
    },
  ];
  const least = $derived(prices[0]?.problem ? null : prices[0]?.totals);

  onMount(() => {
    const job = new AbortController();
    void priceAll(job.signal);
    return () => job.abort();
  });

  async function priceAll(signal: AbortSignal) {
    for (const row of rows) {
      const price = await priceOf(row.document, signal).catch((error: unknown) => ({
        totals: null,
        problem: { code: 'planning-failed', message: messageOf(error) },
      }));
      prices = [...prices, price];
    }
  }
</script>

<table aria-busy={prices.length < rows.length}>
  <caption class="small muted">
    The order of the route, with the {patternNames[pattern].label} pattern
  </caption>
  <tbody>
    {#each rows as { label, meaning, order }, i (label)}
      {@const { totals, problem } = prices[i] ?? {}}
      <tr>
        <th scope="row">{label}<span class="small muted">{meaning}</span></th>
        <td class="numeric">
          {#if totals}
            {formatCount(totals.flights, 'flight')} · {formatDuration(totals.durationS)} · {formatEnergy(
              totals.energyJ,
            )}
          {:else if !problem}<span class="muted">Planning…</span>{/if}
          {#if problem}<span class="small failed">{inUnits(problem, preferences.units).message}</span>
          {:else if totals && least && i > 0}<span class="small muted">
              {describeExtra(totals, least)}
            </span>{/if}
        </td>
        <td class="use">
          {#if order === document.settings.order && pattern === document.settings.pattern}
            <Button small disabled>In use</Button>
          {:else if order}
            <Button
              small
              onclick={() => {
                changeSettings('Change the order', { pattern, order });
                onclose();
              }}
            >
              Use {label.toLowerCase()}
            </Button>
          {/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  caption {
    padding: var(--space-1) 0;
    text-align: left;
  }
  th,
  td {
    padding: 6px 0;
    border-top: 1px solid var(--border);
    text-align: left;
  }
  th {
    width: 48%;
    font-weight: 600;
  }
  span {
    display: block;
    font-weight: 400;
  }
  .use {
    width: 132px;
    text-align: right;
  }
  .failed {
    color: var(--danger);
  }
</style>
