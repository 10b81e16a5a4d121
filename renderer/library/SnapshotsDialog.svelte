<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { onMount } from 'svelte';
  import type { Snapshot } from '../../shared/contract/projects.ts';
  import { zoomTo } from '../editing/selection-actions.ts';
  import { editor } from '../editing/editor.svelte.ts';
  import { host } from '../host/host.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import Button from '../ui/Button.svelte';
  import ConfirmDialog from '../ui/ConfirmDialog.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import TextField from '../ui/TextField.svelte';
  import { toast, toastError } from '../ui/toasts.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { describeTime } from './describe.ts';

  let { onclose }: { onclose: () => void } = $props();

  const projectId = workspace.project.id;
  let snapshots = $state.raw<Snapshot[]>();
  let name = $state('');
  let doomed = $state.raw<Snapshot | null>(null);
  const planning = $derived(planner.phase !== 'idle');

  onMount(() => void change(async () => {}));

  async function change(action: () => Promise<unknown>) {
    await action().catch(toastError);
    await host.call('snapshot.list', { projectId }).then((list) => (snapshots = list), toastError);
  }

  async function take() {
    await workspace.saved();
    await host.call('snapshot.create', {
      projectId,
      name: name.trim() || `Snapshot ${(snapshots?.length ?? 0) + 1}`,
    });
    name = '';
  }

  async function restore({ id, name }: Snapshot) {
    planner.cancel();
    await workspace.saved();
    workspace.restore('Restore snapshot', await host.call('snapshot.restore', { id }));
    zoomTo(editor.wholeSite);
    onclose();
    toast(`Restored “${name}”. What you had is kept as a snapshot.`, { kind: 'success' });
  }
</script>

<Dialog title="Snapshots" width={520} {onclose}>
  <form
    class="row"
    onsubmit={(event) => {
      event.preventDefault();
      change(take);
    }}
  >
    <div class="grow">
      <TextField
        label="Snapshot name"
        hideLabel
        placeholder="Name, such as “As flown on Monday”"
        maxlength={200}
        data-autofocus
        bind:value={name}
      />
    </div>
    <!-- A snapshot taken now would hold the new site with the old plan. -->
    <Button type="submit" variant="primary" disabled={planning}>
      {planning ? 'Planning…' : 'Take snapshot'}
    </Button>
  </form>
  {#if snapshots?.length}
    <ul>
      {#each snapshots as snapshot (snapshot.id)}
        <li class="row">
          <div class="grow">
            <p class="truncate"><strong>{snapshot.name}</strong></p>
            <p class="small muted">{describeTime(snapshot.createdAt)}</p>
          </div>
          <Button
            small
            aria-label="Restore {snapshot.name}"
            onclick={() => restore(snapshot).catch(toastError)}
          >
            Restore
          </Button>
          <IconButton
            small
            icon={Trash}
            label="Delete {snapshot.name}"
            tip="Delete"
            onclick={() => (doomed = snapshot)}
          />
        </li>
      {/each}
    </ul>
  {:else if snapshots}
    <EmptyState icon={History} title="No snapshots yet">
      A snapshot keeps the site, the settings and the plan exactly as they are now, so that you can come back
      to them.
    </EmptyState>
  {/if}
</Dialog>

{#if doomed}
  {@const { id, name } = doomed}
  <ConfirmDialog
    title="Delete this snapshot?"
    text="“{name}” will be gone. This cannot be undone."
    action="Delete"
    onconfirm={() => change(() => host.call('snapshot.delete', { id }))}
    onclose={() => (doomed = null)}
  />
{/if}

<style>
  ul {
    padding: 0;
  }
  li {
    padding: var(--space-2) 0;
  }
  li + li {
    border-top: 1px solid var(--border);
  }
</style>
