<!-- The plan's verdict, its problems and a card for each flight. -->
<script lang="ts">
  import Columns3 from '@lucide/svelte/icons/columns-3';
  import Route from '@lucide/svelte/icons/route';
  import { formatCount } from '../../shared/units.ts';
  import { commands } from '../commands/commands.svelte.ts';
  import ProblemNotices from '../parameters/ProblemNotices.svelte';
  import { current } from '../parameters/settings.svelte.ts';
  import { patternNames } from '../planning/names.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import ControlSection from '../quality/ControlSection.svelte';
  import SunSection from '../quality/SunSection.svelte';
  import ResumePanel from '../resume/ResumePanel.svelte';
  import PlanRecord from '../revision/PlanRecord.svelte';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import FlightCard from './FlightCard.svelte';
  import { preview } from './preview.svelte.ts';
  import Verdict from './Verdict.svelte';

  const plan = $derived(planner.plan);
  const projectId = $derived(workspace.project.id);

  $effect(() => {
    if (projectId) preview.picked = preview.hovered = null;
  });
</script>

{#if !planner.hasGround}
  <EmptyState icon={Route} title="No flights yet">
    <p>Draw a region on the map or import a boundary. Flights are planned as you edit.</p>
  </EmptyState>
{:else}
  <div class="panel stack">
    {#if planner.failure}
      <div class="row">
        <h2 class="grow">No plan could be made</h2>
        <Button small onclick={() => planner.run()}>Try again</Button>
      </div>
    {:else if plan && planner.isFinal}
      <Verdict {plan} />
    {:else if planner.phase !== 'idle'}
      <Notice kind="info">
        {plan && !workspace.stale ? 'This is a draft. A better plan is on its way.' : 'Planning the flights…'}
      </Notice>
    {:else if !workspace.locked}
      <Notice kind="warning" action={{ label: 'Plan now', run: () => planner.run() }}>
        {planner.notExportable}
      </Notice>
    {/if}
    <ProblemNotices problems={current.problems} />

    {#if plan}
      <div class="row">
        <h2 class="grow">
          {formatCount(plan.flights.length, 'flight')}
          <span class="muted">· {planner.looksStale ? 'Out of date' : patternNames[plan.pattern].label}</span>
        </h2>
        <Button small icon={Columns3} onclick={() => commands.run('plan.compare')}>Compare patterns</Button>
      </div>
      <PlanRecord {plan} />
      <ol class:stale={planner.looksStale} aria-label="Flights">
        {#each plan.flights as flight (flight.number)}<FlightCard {flight} {plan} />{/each}
      </ol>
      <p class="legend row small muted">
        <span class="line"></span>Camera on <span class="line transit"></span>Transit
        {#if !plan.settings.energy}<span class="reserve"></span>Reserve{/if}
      </p>
      {#if plan.check.hidden?.length}
        <p class="legend row small muted"><span class="hidden"></span>Hidden from home by the terrain</p>
      {/if}
      <div class="sections">
        <ControlSection />
        <SunSection {plan} />
      </div>
    {/if}
    <!-- What other features add to the plan: fleet, resume -->
    <ResumePanel />
  </div>
{/if}

<style>
  .panel {
    padding: var(--space-3) var(--space-4) var(--space-4);
  }
  /* From edge to edge, and with the last one's rule beneath that of what follows. */
  .sections {
    margin: 0 calc(-1 * var(--space-4)) calc(-1px - var(--space-3));
    border-top: 1px solid var(--border);
  }
  h2 span {
    font-weight: 400;
  }
  ol {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    padding: 0;
    list-style: none;
  }
  .stale {
    color: var(--text-muted);
    filter: grayscale(1);
  }
  .legend span {
    width: 22px;
  }
  .legend span:not(:first-child) {
    margin-left: var(--space-2);
  }
  .line {
    border-top: 3px solid;
  }
  .transit {
    border-top: 2px dashed;
  }
  .hidden {
    height: 10px;
    background: var(--text);
    opacity: 0.35;
  }
  .reserve {
    height: 8px;
    background: repeating-linear-gradient(135deg, var(--border-strong) 0 1px, transparent 1px 4px);
  }
</style>
