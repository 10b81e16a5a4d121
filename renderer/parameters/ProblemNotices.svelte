<!-- Errors and then warnings, each with its fix or its place on the map where it has one. -->
<script lang="ts">
  import { revealProblem } from '../editing/reveal-problem.ts';
  import { layout } from '../shell/layout.svelte.ts';
  import Notice from '../ui/Notice.svelte';
  import { remedyFor } from './remedies.ts';
  import { takeAdvice, type current } from './settings.svelte.ts';

  type Shown = (typeof current.problems)[number];
  let { problems }: { problems: Shown[] } = $props();

  const ordered = $derived(
    ['error', 'warning'].flatMap((severity) => problems.filter((problem) => problem.severity === severity)),
  );

  function actionFor(problem: Shown) {
    const { fix, ground, at, featureId, setting } = problem;
    if (fix) return { label: fix.label, run: () => takeAdvice(problem) };
    // A section of the settings has the button for its own problems.
    const remedy = layout.tab !== 'settings' && remedyFor(problem);
    if (remedy) return remedy;
    if (ground?.length || at || featureId)
      return { label: 'Show on the map', run: () => revealProblem(problem) };
    if (setting && layout.tab !== 'settings')
      return { label: 'Open settings', run: () => (layout.tab = 'settings') };
  }
</script>

{#each ordered as problem, index (index)}
  <Notice kind={problem.severity} action={actionFor(problem)}>{problem.message}</Notice>
{/each}
