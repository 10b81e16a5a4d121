<!-- Under the flights: how much is done, and the ways to plan the rest. -->
<script lang="ts">
  import Images from '@lucide/svelte/icons/images';
  import { active } from '../../shared/site.ts';
  import { formatArea } from '../../shared/units.ts';
  import { useCommands } from '../commands/commands.svelte.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import { layout } from '../shell/layout.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import Progress from '../ui/Progress.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { photoCheck } from './photo-check.svelte.ts';
  import PhotoVerdict from './PhotoVerdict.svelte';
  import { progress } from './progress.svelte.ts';

  let folderInput: HTMLInputElement;

  const saved = $derived(progress.saved);
  const resumed = $derived(active(workspace.document.site, 'done').length > 0);
  const area = (m2: number) => formatArea(m2, preferences.units);

  function cannotReplan() {
    if (progress.busy) return 'The flown ground is still being worked out.';
    if (!saved?.done.length) return 'Mark a flight as flown first.';
    if (!progress.isAhead) return 'The plan already leaves out what is flown.';
    return saved.leftM2 > 0 ? null : 'All of the ground has been flown.';
  }

  function checkChosen() {
    const files = [...(folderInput.files ?? [])];
    folderInput.value = '';
    layout.tab = 'flights';
    photoCheck.check(files);
  }

  const row = { menu: 'Plan', group: 3 } as const;
  useCommands([
    {
      ...row,
      id: 'resume.replan',
      label: 'Replan what is left',
      unavailable: cannotReplan,
      run: () => progress.replan(),
    },
    {
      ...row,
      id: 'resume.photos',
      label: 'Check photos…',
      unavailable: () => (planner.hasGround ? null : 'Draw or import a region first.'),
      run: () => folderInput.click(),
    },
    {
      ...row,
      id: 'resume.clear',
      label: 'Clear progress',
      unavailable: () => (saved || resumed ? null : 'Nothing is marked as flown.'),
      run: () => progress.startOver(),
    },
  ]);
</script>

<section class="stack" class:pinned={saved || photoCheck.current} aria-label="Progress">
  {#if photoCheck.current}
    <PhotoVerdict check={photoCheck.current} />
  {:else}
    {#if saved?.leftM2 === 0}
      <Notice kind="success">
        <strong>All of the ground is flown.</strong> Check the photos before you leave.
      </Notice>
    {:else if saved}
      {@const flownM2 = (saved.earlierM2 ?? 0) + saved.doneM2}
      <div class="tally">
        <p class="row">
          <strong class="grow">{area(flownM2)} flown</strong>
          <span class="muted">{area(saved.leftM2)} left</span>
        </p>
        <Progress label="Ground flown" fraction={flownM2 / (flownM2 + saved.leftM2)} />
      </div>
      {#each saved.warnings as { message } (message)}<Notice kind="warning">{message}</Notice>{/each}
    {:else if resumed}
      <p class="row">
        <span class="grow muted">Ground that is done is left out.</span>
        <Button small variant="quiet" onclick={() => progress.startOver()}>Clear progress</Button>
      </p>
    {/if}
    <div class="actions">
      {#if saved && saved.leftM2 > 0 && progress.isAhead}
        <Button variant="primary" disabled={!!cannotReplan()} onclick={() => progress.replan()}>
          Replan what is left
        </Button>
      {/if}
      <Button icon={Images} onclick={() => folderInput.click()}>Check photos…</Button>
    </div>
  {/if}
  <input bind:this={folderInput} type="file" webkitdirectory hidden onchange={checkChosen} />
</section>

<style>
  section {
    margin: 0 calc(-1 * var(--space-4)) calc(-1 * var(--space-4));
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--border);
    background: var(--surface);
  }
  .pinned {
    position: sticky;
    bottom: 0;
  }
  .actions {
    display: grid;
    grid-auto-flow: column;
    gap: var(--space-2);
  }
  .tally {
    display: grid;
    gap: var(--space-1);
  }
</style>
