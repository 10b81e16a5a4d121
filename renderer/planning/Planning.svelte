<!-- Plans as the pilot edits, and offers the Plan menu. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { useCommands } from '../commands/commands.svelte.ts';
  import { suggestion } from '../homes/suggestion.svelte.ts';
  import FollowExports from '../revision/FollowExports.svelte';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import CompareDialog from './CompareDialog.svelte';
  import { planner } from './planner.svelte.ts';

  /** Long enough for a usual draft to arrive. */
  const staleAfterMs = 400;
  let comparing = $state(false);

  $effect(() => {
    const { project, key, planned, locked } = workspace;
    void locked;
    untrack(() => planner.follow(project.id, key, planned));
  });

  $effect(() => {
    // A locked plan is what the controller holds, so it keeps its colours.
    if (!workspace.stale || workspace.locked) return void (planner.looksStale = false);
    const timer = setTimeout(() => (planner.looksStale = true), staleAfterMs);
    return () => clearTimeout(timer);
  });

  const needsGround = () => (planner.hasGround ? null : 'Draw or import a region first.');
  const row = { menu: 'Plan', group: 0 } as const;
  useCommands([
    {
      ...row,
      id: 'plan.run',
      label: 'Plan again',
      shortcut: 'CmdOrCtrl+Enter',
      unavailable: needsGround,
      run: () => planner.run(),
    },
    {
      ...row,
      id: 'plan.cancel',
      label: 'Stop planning',
      unavailable: () => (planner.phase === 'idle' ? 'Nothing is being planned.' : null),
      run: () => planner.cancel(),
    },
    {
      ...row,
      id: 'plan.compare',
      label: 'Compare patterns…',
      shortcut: 'C',
      unavailable: needsGround,
      run: () => (comparing = true),
    },
    {
      ...row,
      id: 'plan.suggestHomes',
      label: 'Suggest homes',
      unavailable: () =>
        workspace.document.settings.fleet
          ? 'Each aircraft of a fleet flies from the home that you name for it.'
          : suggestion.fraction === null
            ? needsGround()
            : 'Homes are being looked for.',
      run: () => suggestion.run(),
    },
  ]);
</script>

<FollowExports />
{#if comparing}<CompareDialog onclose={() => (comparing = false)} />{/if}
