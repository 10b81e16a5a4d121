<script lang="ts">
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Select from '../ui/Select.svelte';
  import NewArea from './NewArea.svelte';
  import { offlineMaps } from './offline-maps.svelte.ts';
  import SavedAreaRow from './SavedAreaRow.svelte';
  import { formatBytes } from './scale.ts';

  let { onclose }: { onclose: () => void } = $props();
  const caps = [100e6, 500e6, 2e9, 10e9].map((value) => ({ value, label: `Up to ${formatBytes(value)}` }));
  const { storage } = $derived(offlineMaps);
  offlineMaps.refresh();
</script>

<Dialog title="Offline maps" {onclose} width={540}>
  <NewArea />
  {#if storage?.areas.length}
    <section class="stack">
      <h3>Saved areas</h3>
      <ul class="stack">
        {#each [...storage.areas].reverse() as area (area.id)}<SavedAreaRow {area} onshow={onclose} />{/each}
      </ul>
    </section>
  {/if}
  {#if storage}
    <section class="row">
      <div class="grow">
        <h3>Viewed tiles: {formatBytes(storage.viewedBytes)}</h3>
        <p class="small muted">Kept so that they are not fetched twice. The oldest go first.</p>
      </div>
      <Select
        label="Room for viewed tiles"
        hideLabel
        value={storage.capBytes}
        options={caps}
        onchange={offlineMaps.setCap}
      />
      <Button disabled={storage.viewedBytes === 0} onclick={offlineMaps.clearViewed}>Clear</Button>
    </section>
  {/if}
</Dialog>

<style>
  section {
    padding-top: var(--space-3);
    border-top: 1px solid var(--border);
  }
  ul {
    padding: 0;
    list-style: none;
  }
</style>
