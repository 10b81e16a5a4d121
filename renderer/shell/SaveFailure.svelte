<!-- Stays over the map for as long as edits cannot be stored. -->
<script lang="ts">
  import { keepAsCopy, openNewer, writeProjectFile } from '../library/projects.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import { messageOf, toastError } from '../ui/toasts.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
</script>

{#if workspace.saveState.is === 'failed'}
  <div class="floating">
    <Notice kind="error">
      <p><strong>Your latest changes are not saved.</strong> {messageOf(workspace.saveState.error)}</p>
      <p class="row">
        {#if workspace.overtaken}
          <Button small variant="primary" onclick={() => keepAsCopy().catch(toastError)}>
            Keep mine as a copy
          </Button>
          <Button small onclick={() => openNewer().catch(toastError)}>Drop mine and reload</Button>
        {:else}
          <Button small onclick={() => workspace.saved().catch(toastError)}>Try again</Button>
          <Button small onclick={() => writeProjectFile(workspace.project).catch(toastError)}>
            Save as project file…
          </Button>
        {/if}
      </p>
    </Notice>
  </div>
{/if}

<style>
  div {
    max-width: 560px;
  }
  .row {
    margin: var(--space-2) 0 2px;
  }
</style>
