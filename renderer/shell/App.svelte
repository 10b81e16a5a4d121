<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Help from '../help/Help.svelte';
  import { host } from '../host/host.ts';
  import { openLastProject } from '../library/projects.ts';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Toasts from '../ui/Toasts.svelte';
  import { messageOf } from '../ui/toasts.svelte.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import Workspace from './Workspace.svelte';

  host.beforeQuit(() => (workspace.saveState.is === 'saved' ? null : workspace.saved()));

  let started = $state.raw(start());

  async function start() {
    await preferences.load();
    await openLastProject();
  }

  $effect.pre(() => {
    document.documentElement.dataset.theme = preferences.dark ? 'dark' : 'light';
  });
</script>

<svelte:head>
  <title>{workspace.project.name ? `${workspace.project.name} – ` : ''}Ringroute</title>
</svelte:head>

{#await started then}
  <Workspace />
  <Help />
{:catch error}
  <main>
    <EmptyState icon={CircleAlert} title="Ringroute cannot open your projects">
      <p role="alert">{messageOf(error)}</p>
      <Button variant="primary" onclick={() => (started = start())}>Try again</Button>
    </EmptyState>
  </main>
{/await}
<Toasts />

<style>
  main {
    max-width: 560px;
    margin: 25vh auto 0;
  }
</style>
