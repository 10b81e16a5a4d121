<!-- The pre-flight check: what needs the pilot, and the rest on request. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleHelp from '@lucide/svelte/icons/circle-help';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { SvelteSet } from 'svelte/reactivity';
  import type { Finding } from '../../shared/contract/link.ts';
  import Button from '../ui/Button.svelte';

  interface Props {
    findings: Finding[];
    locked: boolean;
    onmend: (finding: Finding) => void;
  }
  let { findings, locked, onmend }: Props = $props();

  const looks = {
    ok: { Glyph: CircleCheck, words: 'As planned' },
    mismatch: { Glyph: TriangleAlert, words: 'Differs' },
    unknown: { Glyph: CircleHelp, words: 'Not checked' },
  };
  const keyOf = ({ topic, parameter }: Finding) => parameter ?? topic;

  let showsAll = $state(false);
  /** A line that has been mended stays, so that another's button does not slide under the pointer. */
  const clicked = new SvelteSet<string>();
  const shown = $derived(
    findings.filter((each) => showsAll || each.state !== 'ok' || clicked.has(keyOf(each))),
  );

  function mend(finding: Finding) {
    if (locked) return;
    clicked.add(keyOf(finding));
    onmend(finding);
  }
</script>

{#if shown.length > 0}
  <table aria-label="Pre-flight check">
    <thead class="small muted">
      <tr><th>Check</th><th>The aircraft has</th><th colspan="2">The plan needs</th></tr>
    </thead>
    <tbody>
      {#each shown as finding (keyOf(finding))}
        {@const { Glyph, words } = looks[finding.state]}
        <tr>
          <th scope="row">
            <span class="row">
              <span class="row {finding.state}" role="img" aria-label={words}><Glyph size={16} /></span>
              <span>{finding.topic} <code class="muted">{finding.parameter}</code></span>
            </span>
          </th>
          <td>{finding.found}</td>
          <td>{finding.needed}</td>
          <td class="action">
            {#if finding.mended !== undefined}
              <Button
                small
                aria-label="Set to {finding.mended}: {finding.parameter}"
                aria-disabled={locked}
                onclick={() => mend(finding)}
              >
                Set to {finding.mended}
              </Button>
            {/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}
{#if showsAll || shown.length < findings.length}
  <div>
    <Button small variant="quiet" onclick={() => (showsAll = !showsAll)}>
      {showsAll ? 'Hide what is as planned' : `Show all ${findings.length} checks`}
    </Button>
  </div>
{/if}

<style>
  tbody tr {
    height: 36px;
    border-top: 1px solid var(--border);
  }
  th,
  td {
    padding: 2px var(--space-3) 2px 0;
  }
  tbody th {
    width: 42%;
  }
  .action {
    width: 104px;
    padding-right: 0;
    text-align: right;
    white-space: nowrap;
  }
  .ok {
    color: var(--success);
  }
  .mismatch {
    color: var(--warning);
  }
  .unknown {
    color: var(--text-muted);
  }
</style>
