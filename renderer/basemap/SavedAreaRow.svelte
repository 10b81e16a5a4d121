<script lang="ts">
  import Scan from '@lucide/svelte/icons/scan';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { SavedArea } from '../../shared/contract/maps.ts';
  import { formatCount, formatNumber } from '../../shared/units.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Notice from '../ui/Notice.svelte';
  import Progress from '../ui/Progress.svelte';
  import { mapLayers } from './map-layers.svelte.ts';
  import { offlineMaps } from './offline-maps.svelte.ts';
  import { formatBytes } from './scale.ts';
  import { zoomTo } from './view-bounds.ts';

  let { area, onshow }: { area: SavedArea; onshow: () => void } = $props();
  let asksToRemove = $state(false);
  const layer = $derived(mapLayers.all.find(({ id }) => id === area.layerId));
  const isDownloading = $derived(offlineMaps.downloading.some(({ id }) => id === area.id));
  const isWhole = $derived(area.savedTiles === area.tiles);
  const fullness = $derived(
    isWhole && area.emptyTiles === 0
      ? 'complete'
      : `${formatNumber(area.savedTiles - area.emptyTiles)} of ${formatCount(area.tiles, 'tile')}`,
  );

  async function switchOn() {
    if (layer && !layer.visible) await mapLayers.setVisible(layer, true);
  }
</script>

<li>
  <div class="row">
    <div class="grow">
      <p class="truncate"><strong>{area.name}</strong></p>
      <p class="small muted truncate numeric">{layer?.name} · {formatBytes(area.sizeBytes)} · {fullness}</p>
    </div>
    {#if isDownloading}
      <Button small onclick={() => offlineMaps.cancel(area)}>Cancel</Button>
    {:else if !isWhole}
      <Button small onclick={() => switchOn().then(() => offlineMaps.download(area))}>Resume</Button>
    {/if}
    <IconButton icon={Scan} label="Zoom to {area.name}" onclick={() => (zoomTo(area.bounds), onshow())} />
    <IconButton
      icon={Trash}
      label="Remove {area.name}"
      pressed={asksToRemove}
      onclick={() => (asksToRemove = !asksToRemove)}
    />
  </div>
  {#if isDownloading}<Progress label="Saving {area.name}" fraction={area.savedTiles / area.tiles} />{/if}
  {#if asksToRemove}
    <Notice kind="warning" action={{ label: 'Remove for good', run: () => offlineMaps.remove(area) }}>
      It takes a network to save it again.
    </Notice>
  {:else if offlineMaps.failures.has(area.id)}
    <Notice kind="warning">{offlineMaps.failures.get(area.id)} What has arrived is kept.</Notice>
  {/if}
</li>

<style>
  li {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
  }
</style>
