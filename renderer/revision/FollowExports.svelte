<!-- Locks the plan when it goes out, from this window or another, and keeps the tally of the job up to date. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { host } from '../host/host.ts';
  import { progress } from '../resume/progress.svelte.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';

  onMount(() =>
    host.on('plan.exported', ({ projectId, exported }) => {
      if (projectId !== workspace.project.id) return;
      workspace.exported = [...workspace.exported.filter(({ serial }) => serial < exported.serial), exported];
    }),
  );

  const shown = $derived(planner.isFinal ? planner.plan : null);
  $effect(() => {
    if (shown) untrack(() => progress.recount().catch(toastError));
  });
</script>
