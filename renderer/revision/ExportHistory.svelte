<!-- What went out and when. A flight that a revision has left out can still be ticked here. -->
<script lang="ts">
  import { planIdOf } from '../../shared/plan-id.ts';
  import type { Revises } from '../../shared/project.ts';
  import { progress } from '../resume/progress.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { describeHandover, formatMoment } from './describe.ts';
  import { revise } from './revise.ts';

  let { onclose }: { onclose: () => void } = $props();

  function start(keeping: Revises['keeping']) {
    onclose();
    revise(keeping);
  }
</script>

<Dialog title="Exported plans" width={600} {onclose}>
  {#each [...workspace.exported].reverse() as exported (exported.serial)}
    {@const { plan } = exported.planned}
    {@const isOfJob = workspace.exportedJob.includes(exported)}
    <section class="card stack" aria-label="Plan {planIdOf(plan)}">
      <h3>
        Plan {planIdOf(plan)}{plan.revision ? ` · revision ${plan.revision}` : ''}
        {#if !isOfJob}<span class="muted">· an earlier job</span>{/if}
      </h3>
      <ul class="small">
        {#each exported.handovers as handover, i (i)}
          <li title={handover.files.join('\n')}>
            <span class="muted">{formatMoment(handover.at)}</span>
            {describeHandover(handover)}
          </li>
        {/each}
      </ul>
      {#if isOfJob}
        <div class="row flights" role="group" aria-label="Flown">
          <span class="muted">Flown:</span>
          {#each plan.flights as { number } (number)}
            {@const mark = progress.markOf(number)}
            <label class="row">
              <input
                type="checkbox"
                disabled={!progress.canMark(number)}
                bind:checked={
                  () => mark !== undefined, (flown) => progress.mark(number, flown ? null : undefined)
                }
              />
              Flight {number}{typeof mark?.brokeOffM === 'number' ? ', in part' : ''}
            </label>
          {/each}
        </div>
      {/if}
    </section>
  {/each}
  {#snippet footer()}
    <Button
      title="A revision that keeps no flight. Flown ground stays flown."
      onclick={() => start('numbers')}
    >
      Plan every flight again
    </Button>
    <Button title="All of the ground again, from flight 1." onclick={() => start('nothing')}>
      Start a new job
    </Button>
    <span class="grow"></span>
    <Button variant="primary" onclick={onclose}>Close</Button>
  {/snippet}
</Dialog>

<style>
  section {
    flex: none;
    gap: var(--space-2);
    padding: var(--space-3);
  }
  h3 span {
    font-weight: 400;
  }
  ul {
    padding: 0;
    overflow-wrap: anywhere;
    list-style: none;
  }
  .flights {
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-3);
  }
  label {
    gap: 6px;
    cursor: pointer;
  }
</style>
