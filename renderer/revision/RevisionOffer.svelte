<!-- Stays over the map for as long as the site or settings differ from those of the locked plan. -->
<script lang="ts">
  import { planIdOf } from '../../shared/plan-id.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { backToExported, revise } from './revise.ts';
</script>

{#if workspace.locked && workspace.stale}
  {@const { plan, key } = workspace.locked.planned}
  <section class="floating" aria-label="Changes since the export">
    <Notice kind="warning">
      <p>
        <strong>Plan {planIdOf(plan)} was exported, and stays as it is.</strong>
        {#if key === workspace.key}
          Its terrain has changed since, so check before you fly it.
        {:else}
          A revision takes in your changes, and keeps every flight that they do not touch.
          {#if !workspace.progress}Flown any? Tick them under Flights first.{/if}
        {/if}
      </p>
      <p class="row">
        <Button small variant="primary" onclick={() => revise()}>
          Make revision {(plan.revision ?? 1) + 1}
        </Button>
        {#if key !== workspace.key}<Button small onclick={backToExported}>Drop the changes</Button>{/if}
      </p>
    </Notice>
  </section>
{/if}

<style>
  section {
    max-width: 400px;
  }
  .row {
    margin: var(--space-2) 0 2px;
  }
</style>
