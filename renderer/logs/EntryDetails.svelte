<!-- One logged flight beside its plan, and what the pilot writes of it. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { LogbookEntry } from '../../shared/logbook.ts';
  import ConfirmDialog from '../ui/ConfirmDialog.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import TextField from '../ui/TextField.svelte';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { sideBySide } from './describe.ts';
  import { logbook } from './logbook.svelte.ts';

  let { entry }: { entry: LogbookEntry } = $props();
  let removing = $state(false);

  const fields = [
    { key: 'aircraft', label: 'Aircraft flown', maxlength: 200 },
    { key: 'note', label: 'Note', maxlength: 2000 },
  ] as const;
</script>

<div class="details">
  <div class="row">
    <h3 class="grow truncate">{entry.flown.log}</h3>
    <IconButton small icon={Trash} label="Remove from the logbook" onclick={() => (removing = true)} />
  </div>
  {#each entry.flown.warnings as { message } (message)}<p class="small warning">{message}</p>{/each}
  <table aria-label="Planned and flown" class="small">
    <thead class="muted">
      <tr>
        <td></td>
        <th>{entry.planned ? `Planned (flight ${entry.planned.flight})` : 'No plan followed'}</th>
        <th>Flown</th>
        <th><span class="visually-hidden">Difference</span></th>
      </tr>
    </thead>
    <tbody>
      {#each sideBySide(entry, preferences.units) as { name, planned, flown, difference } (name)}
        <tr>
          <th scope="row" class="muted">{name}</th>
          <td>{planned}</td>
          <td><strong>{flown}</strong></td>
          <td class:notable={difference.notable}>{difference.text}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#key entry.id}
    <div class="pair">
      {#each fields as { key, label, maxlength } (key)}
        <TextField
          {label}
          {maxlength}
          hideLabel
          placeholder={label}
          value={entry[key]}
          onchange={(text) => logbook.edit(entry.id, { [key]: text })}
        />
      {/each}
    </div>
  {/key}
</div>
{#if removing}
  <ConfirmDialog
    title="Remove this flight?"
    text="It leaves the logbook, with its note. The log file is not touched."
    action="Remove"
    onconfirm={() => logbook.remove(entry.id).catch(toastError)}
    onclose={() => (removing = false)}
  />
{/if}

<style>
  .details {
    position: relative;
    padding-left: var(--space-4);
    overflow: auto;
    border-left: 1px solid var(--border);
  }
  .warning {
    color: var(--warning);
  }
  tr {
    height: 22px;
    white-space: nowrap;
  }
  tr > :not(:first-child) {
    text-align: right;
  }
  .pair {
    gap: var(--space-2);
    margin-top: var(--space-2);
  }
</style>
